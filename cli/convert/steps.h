/* The steps of a task, which task.c, unpack.c and join.c share. */
#ifndef CLI_CONVERT_STEPS_H
#define CLI_CONVERT_STEPS_H

#include "target.h"
#include "task.h"

/* The textures of an output, in memory that does not move, since each points into itself. */
typedef struct target_list {
    target *items;
    size_t count;
} target_list;

/* open_source, with what the job knows of the flags. */
exit_status open_input(source *input, task *state, const char *path);

/* Where the input has no names, --name names the output. */
exit_status find_texture(size_t *index, const job *work, const source *input);

/* `last` lets the input go as soon as it has been read, which keeps the peak of memory low. */
exit_status write_picture(task *state, source *input, size_t index, const choice *chosen,
                          const char *path, bool last);

/* make_target, from the chosen part of one texture. */
exit_status make_texture(target *made, task *state, const source *input, size_t index,
                         const choice *chosen, const char *path, const char *namesake);

exit_status start_list(target_list *list, size_t room);

/* Saves the list unless `status` is a failure, and frees it. */
exit_status finish_list(target_list *list, exit_status status, const job *work, const char *path);

/* The file that a texture is named after: the output, or for a stream the input. */
const char *namesake_of(const char *output, const source *input);

/* Adds the chosen texture, or all of them where none is chosen and the output holds several. */
exit_status add_textures(target_list *list, task *state, const source *input, const char *path,
                         const char *namesake);

exit_status write_all(task *state, source *input, const char *folder);

#endif
