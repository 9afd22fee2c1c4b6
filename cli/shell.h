/* Printing commands that can be pasted into the user's shell. */
#ifndef CLI_SHELL_H
#define CLI_SHELL_H

/*
 * Prints `word` to stdout so that the shell reads it as that one word, and no terminal obeys it. A
 * plain word is printed as it is. On Windows, where no name holds a double quote, one form suits
 * both cmd and PowerShell wherever there is such a form.
 */
void print_for_shell(const char *word);

#endif
