#include "shell.h"

#include "os/os.h"
#include "text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* `also` holds what is plain to this shell and not to all. */
static bool is_plain(const char *word, const char *also)
{
    const char *at = word;
    while (*at && (isalnum((unsigned char)*at) || strchr("_-+./:", *at) || strchr(also, *at)))
        at++;
    return at > word && !*at;
}

/* ---- sh ---- */

static bool is_printable(const char *text, const char *end)
{
    for (uint32_t code; text < end;) {
        text += text_decode(text, &code);
        if (code == NOT_UTF8 || text_is_control(code))
            return false;
    }
    return true;
}

static void print_in_quotes(const char *text, const char *end)
{
    putchar('\'');
    for (; text < end; text++) {
        if (*text == '\'')
            fputs("'\\'", stdout);
        putchar(*text);
    }
    putchar('\'');
}

/* Not every sh has $'...', but each has printf. */
static void print_as_printf(const char *text, const char *end)
{
    fputs("\"$(printf '", stdout);
    for (const char *at = text; at < end; at++) {
        unsigned char byte = (unsigned char)*at;
        bool plain = byte >= ' ' && byte <= '~' && !strchr("'\\%!", byte);
        printf(plain && (at > text || byte != '-') ? "%c" : "\\%03o", byte);
    }
    fputs("')\"", stdout);
}

static void print_for_posix(const char *word)
{
    const char *end = word + strlen(word);
    /* $(...) drops the newlines at its end, so those stand for themselves. */
    const char *newlines = end;
    while (newlines > word && newlines[-1] == '\n')
        newlines--;
    if (is_plain(word, ",@")) {
        fputs(word, stdout);
    } else if (is_printable(word, newlines)) {
        print_in_quotes(word, end);
    } else {
        print_as_printf(word, newlines);
        if (newlines < end)
            print_in_quotes(newlines, end);
    }
}

/* ---- cmd and PowerShell ---- */

/* Neither can spell a control character, so a wildcard stands for it. */
static const char *print_character(const char *at)
{
    uint32_t code;
    size_t length = text_decode(at, &code);
    if (text_is_control(code))
        putchar('?');
    else
        fwrite(at, 1, length, stdout);
    return at + length;
}

/* PowerShell takes typographic quotes for plain ones. */
static bool is_single_quote(const char *at)
{
    uint32_t code;
    text_decode(at, &code);
    return code == '\'' || (code >= 0x2018 && code <= 0x201b);
}

static bool powershell_would_expand(const char *word)
{
    for (uint32_t code; *word;) {
        word += text_decode(word, &code);
        if (code == '$' || code == '`' || (code >= 0x201c && code <= 0x201e))
            return true;
    }
    return false;
}

static void print_in_single_quotes(const char *word)
{
    putchar('\'');
    while (*word) {
        if (is_single_quote(word))
            print_character(word);
        word = print_character(word);
    }
    putchar('\'');
}

/* cmd expands %NAME% even in quotes, and heeds its escape only outside them. */
static void print_in_double_quotes(const char *word, bool for_cmd)
{
    const char *stops = for_cmd ? "%" : "";
    for (;; word++) {
        const char *start = word;
        const char *end = word + strcspn(word, stops);
        putchar('"');
        while (word < end)
            word = print_character(word);
        /* A program reads backslashes before a quote in pairs. */
        for (; end > start && end[-1] == '\\'; end--)
            putchar('\\');
        putchar('"');
        if (!*word)
            return;
        fputs("^%", stdout);
    }
}

void print_for_shell(const char *word)
{
    os_shell shell = os_user_shell();
    if (shell == SHELL_POSIX)
        print_for_posix(word);
    else if (is_plain(word, "\\"))
        fputs(word, stdout);
    else if (shell == SHELL_POWERSHELL && powershell_would_expand(word))
        print_in_single_quotes(word);
    else
        print_in_double_quotes(word, shell == SHELL_CMD);
}
