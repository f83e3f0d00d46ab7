/* The built-in state machines, which catalogue.c gives their names. */
#ifndef ROTA_DOMAIN_MACHINES_H
#define ROTA_DOMAIN_MACHINES_H

#include <rota/discipline.h>

extern const rota_discipline rota_lockstep_naive;
extern const rota_discipline rota_lockstep_computational;
extern const rota_discipline rota_lockstep_batch;
extern const rota_discipline rota_lockstep_batch_single;
extern const rota_discipline rota_lockstep_tree;
extern const rota_discipline rota_rr_naive;
extern const rota_discipline rota_rr_tree;
extern const rota_discipline rota_sharing;
extern const rota_discipline rota_fcfs;
extern const rota_discipline rota_ranked;

#endif
