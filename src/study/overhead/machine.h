/* Names the machine on which a timing was taken. */
#ifndef ROTA_STUDY_OVERHEAD_MACHINE_H
#define ROTA_STUDY_OVERHEAD_MACHINE_H

#include "study/findings.h"

/* Adds a sheet with the processor, the cores that may be used, and the kernel. */
void machine_describe(struct findings *findings);

#endif
