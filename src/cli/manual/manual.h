/* Documents that the build writes from the commands' own descriptions, so that they cannot drift.
 */
#ifndef ROTA_CLI_MANUAL_MANUAL_H
#define ROTA_CLI_MANUAL_MANUAL_H

/* Both print to standard output. */
void manual_print_page(void);
void manual_print_completion(void);

#endif
