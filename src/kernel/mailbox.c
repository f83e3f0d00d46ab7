/* Mailboxes: a queue of messages, or a queue of receivers, but never both. */
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "kernel/owner.h"
#include "kernel/sim.h"

struct rota_mailbox {
    struct wait_queue receivers;
    void **messages; /* those from `first` up to `end` are unread */
    size_t first;
    size_t end;
    size_t capacity;
    char name[NAME_SIZE];
};

static void release(void *object)
{
    rota_mailbox *mailbox = object;
    free(mailbox->messages);
}

rota_mailbox *rota_mailbox_create(rota_sim *sim, const char *name)
{
    rota_mailbox *mailbox = rota_owned_create(sim, sizeof *mailbox, release);
    if (mailbox) {
        rota_name_copy(mailbox->name, name);
        rota_queue_init(&mailbox->receivers, "mailbox", mailbox->name);
    }
    return mailbox;
}

rota_status rota_mailbox_destroy(rota_sim *sim, rota_mailbox *mailbox)
{
    const rota_status status = rota_owned_check(sim, mailbox, "mailbox");
    return status == ROTA_OK ? rota_queue_destroy_owner(sim, &mailbox->receivers, mailbox) : status;
}

static bool store(rota_mailbox *mailbox, void *message)
{
    const size_t unread = mailbox->end - mailbox->first;
    if (mailbox->first > unread) { /* so the messages read have paid for the move */
        memcpy(mailbox->messages, mailbox->messages + mailbox->first, unread * sizeof message);
        mailbox->first = 0;
        mailbox->end = unread;
    }
    void **messages =
        rota_array_reserve(mailbox->messages, &mailbox->capacity, mailbox->end + 1, sizeof message);
    if (!messages)
        return false;
    mailbox->messages = messages;
    messages[mailbox->end++] = message;
    return true;
}

rota_status rota_send(rota_sim *sim, rota_mailbox *mailbox, void *message)
{
    const rota_status status = rota_owned_check(sim, mailbox, "mailbox");
    if (status != ROTA_OK)
        return status;

    struct process *receiver = rota_queue_wake_first(&mailbox->receivers);
    if (receiver)
        receiver->message = message;
    else if (!store(mailbox, message))
        return rota_sim_fail(sim, ROTA_E_MEMORY, "out of memory");
    return ROTA_OK;
}

rota_status rota_receive(rota_sim *sim, rota_mailbox *mailbox, void **message, double timeout)
{
    rota_ticks limit = 0;
    rota_status status = rota_wait_begin(sim, timeout, &limit);
    if (status == ROTA_OK)
        status = rota_owned_check(sim, mailbox, "mailbox");
    if (status != ROTA_OK)
        return status;

    struct process *self = sim->current;
    if (mailbox->first < mailbox->end)
        self->message = mailbox->messages[mailbox->first++];
    else
        status = rota_queue_wait(sim, &mailbox->receivers, limit);
    if (status == ROTA_OK && message)
        *message = self->message;
    return status;
}
