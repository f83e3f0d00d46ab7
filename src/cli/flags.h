/* All the flags of a command, its own and the shared ones, in the order of its help. */
#ifndef ROTA_CLI_FLAGS_H
#define ROTA_CLI_FLAGS_H

#include "cli/command.h"

enum { MOST_FLAGS = 64, MOST_WORDS = 48, WORD_SIZE = 40, WORDS_TEXT_SIZE = 768 };

struct flag_list {
    struct flag flags[MOST_FLAGS];
    const char *headings[MOST_FLAGS]; /* equal pointers within a group */
    size_t count;
};

struct word_list {
    char words[MOST_WORDS][WORD_SIZE];
    size_t count;
};

void flags_of_command(const struct command *command, struct flag_list *list);

/* NULL if the list has no such name. */
const struct flag *flags_find(const struct flag_list *list, const char *name);

/* The words that a flag takes; none if its value is free. */
void words_of_flag(const struct flag *flag, struct word_list *list);

/* The words that `choice` gives; none if it is NULL. */
void words_of_choice(const char *(*choice)(size_t index), struct word_list *list);

/* Writes them with `separator` between, and returns `text`. */
const char *words_join(const struct word_list *list, const char *separator,
                       char text[WORDS_TEXT_SIZE]);

/*
 * Finds `typed`, or fails with the nearest word and all the others. `subject` is what takes the
 * word, such as "--format".
 */
rota_status words_find(const struct word_list *list, const char *subject, const char *typed,
                       size_t *index, struct failure *failure);

#endif
