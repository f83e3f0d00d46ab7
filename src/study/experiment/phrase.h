/* Words the notes and refusals of an experiment. What does not fit is cut. */
#ifndef ROTA_STUDY_EXPERIMENT_PHRASE_H
#define ROTA_STUDY_EXPERIMENT_PHRASE_H

#include "base/failure.h"

/* Passes a sentence to `note`, which may be NULL. */
__attribute__((format(printf, 3, 4))) void
phrase_note(void (*note)(void *context, const char *text), void *context, const char *format, ...);

/* Fails with ROTA_E_INVALID and "--flag value: reason". */
__attribute__((format(printf, 4, 5))) rota_status phrase_refuse(struct failure *failure,
                                                                const char *flag, const char *value,
                                                                const char *format, ...);

#endif
