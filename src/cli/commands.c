/* The list of subcommands, in the order of the help. */
#include "base/array.h"
#include "cli/command.h"

extern const struct command run_command;
extern const struct command compare_command;
extern const struct command reproduce_command;
extern const struct command explain_command;
extern const struct command overhead_command;

static const struct command *const commands[] = {
    &run_command, &compare_command, &reproduce_command, &explain_command, &overhead_command,
};

const struct command *command_at(size_t index)
{
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}
