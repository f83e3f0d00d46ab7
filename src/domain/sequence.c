#include "domain/sequence.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"

/* Every node but the root has between FEWEST and ORDER entries. */
enum { ORDER = 32, FEWEST = ORDER / 4 };

struct sequence_node {
    size_t count;
    struct {
        int64_t key; /* in a branch, the least below */
        void *below; /* in a leaf a job, in a branch a node */
    } entries[ORDER];
    size_t sizes[]; /* in a branch alone: the number of jobs below each entry */
};

static struct sequence_node *new_node(uint32_t height)
{
    struct sequence_node *node = malloc(sizeof *node + (height > 0 ? ORDER * sizeof(size_t) : 0));
    if (node)
        node->count = 0;
    return node;
}

/* The first entry with the least key. */
HOT_INLINE size_t least_entry(const struct sequence_node *node)
{
    size_t least = 0;
    int64_t key = node->entries[0].key;
    for (size_t i = 1; i < node->count; i++) {
        least = node->entries[i].key < key ? i : least;
        key = node->entries[i].key < key ? node->entries[i].key : key;
    }
    return least;
}

/* Makes a branch's entry describe its child, which is `height` high. */
static void summarize(struct sequence_node *branch, size_t index, uint32_t height)
{
    const struct sequence_node *child = branch->entries[index].below;
    size_t size = height > 0 ? 0 : child->count;
    for (size_t i = 0; height > 0 && i < child->count; i++)
        size += child->sizes[i];
    branch->sizes[index] = size;
    branch->entries[index].key = child->entries[least_entry(child)].key;
}

static void move_entries(struct sequence_node *to, size_t to_index,
                         const struct sequence_node *from, size_t from_index, size_t count,
                         uint32_t height)
{
    memmove(&to->entries[to_index], &from->entries[from_index], count * sizeof to->entries[0]);
    if (height > 0)
        memmove(&to->sizes[to_index], &from->sizes[from_index], count * sizeof to->sizes[0]);
}

/* In a small pool it is seldom more than one entry that moves, which is not worth a call. */
HOT_INLINE void open_entry(struct sequence_node *node, size_t index, uint32_t height)
{
    const size_t moved = node->count++ - index;
    if (height > 0 || moved > 1)
        move_entries(node, index + 1, node, index, moved, height);
    else if (moved == 1)
        node->entries[index + 1] = node->entries[index];
}

HOT_INLINE void close_entry(struct sequence_node *node, size_t index, uint32_t height)
{
    const size_t moved = --node->count - index;
    if (height > 0 || moved > 1)
        move_entries(node, index, node, index + 1, moved, height);
    else
        node->entries[index] = node->entries[index + moved];
}

/* Moves entries between two neighbours until the left one has `wanted`. */
static void share(struct sequence_node *left, struct sequence_node *right, size_t wanted,
                  uint32_t height)
{
    const size_t total = left->count + right->count;
    if (wanted > left->count) {
        const size_t moved = wanted - left->count;
        move_entries(left, left->count, right, 0, moved, height);
        move_entries(right, 0, right, moved, total - wanted, height);
    } else {
        const size_t moved = left->count - wanted;
        move_entries(right, moved, right, 0, right->count, height);
        move_entries(right, 0, left, wanted, moved, height);
    }
    left->count = wanted;
    right->count = total - wanted;
}

/* Halves the child at `index` of a branch that is `height` high and has room for another. */
static bool split(struct sequence_node *branch, size_t index, uint32_t height)
{
    struct sequence_node *right = new_node(height - 1);
    if (!right)
        return false;
    share(branch->entries[index].below, right, ORDER / 2, height - 1);
    open_entry(branch, index + 1, height);
    branch->entries[index + 1].below = right;
    summarize(branch, index, height - 1);
    summarize(branch, index + 1, height - 1);
    return true;
}

/* Merges the child at `index` with a neighbour or, if they would be crowded, evens them out. */
static void replenish(struct sequence_node *branch, size_t index, uint32_t height)
{
    const size_t first = index > 0 ? index - 1 : 0;
    struct sequence_node *left = branch->entries[first].below;
    struct sequence_node *right = branch->entries[first + 1].below;
    const size_t total = left->count + right->count;

    share(left, right, total <= ORDER - FEWEST ? total : total / 2, height - 1);
    summarize(branch, first, height - 1);
    if (right->count > 0) {
        summarize(branch, first + 1, height - 1);
    } else {
        free(right);
        close_entry(branch, first + 1, height);
    }
}

/* The entry below which `position` lies, or the last. It becomes a position within that entry. */
static size_t entry_over(const struct sequence_node *branch, size_t *position)
{
    size_t index = 0;
    for (; index + 1 < branch->count && *position >= branch->sizes[index]; index++)
        *position -= branch->sizes[index];
    return index;
}

static bool grow(struct sequence *sequence)
{
    struct sequence_node *root = new_node(sequence->height + 1);
    if (!root)
        return false;
    root->count = 1;
    root->entries[0].below = sequence->root;
    sequence->root = root;
    return split(root, 0, ++sequence->height);
}

/* Goes down to the leaf for a new key, splitting full nodes and counting the key in as it goes. */
OUT_OF_LINE static struct sequence_node *leaf_with_room(struct sequence *sequence, size_t *position,
                                                        int64_t key)
{
    if (sequence->root->count == ORDER && !grow(sequence))
        return NULL;

    struct sequence_node *node = sequence->root;
    for (uint32_t height = sequence->height; height > 0; height--) {
        size_t index = entry_over(node, position);
        const struct sequence_node *child = node->entries[index].below;
        if (child->count == ORDER) {
            if (!split(node, index, height))
                return NULL;
            if (*position > node->sizes[index])
                *position -= node->sizes[index++];
        }
        node->sizes[index]++;
        if (key < node->entries[index].key)
            node->entries[index].key = key;
        node = node->entries[index].below;
    }
    return node;
}

bool rota_sequence_insert(struct sequence *sequence, size_t position, struct keyed_job item)
{
    const bool earlier = position <= sequence->least_position;
    if (item.key < sequence->least_key || (item.key == sequence->least_key && earlier)) {
        sequence->least_key = item.key;
        sequence->least_position = position;
    } else {
        sequence->least_position += earlier;
    }
    sequence->size++;

    struct sequence_node *leaf = sequence->root;
    if (sequence->height > 0 || leaf->count == ORDER)
        leaf = leaf_with_room(sequence, &position, item.key);
    if (!leaf)
        return false;
    open_entry(leaf, position, 0);
    leaf->entries[position].key = item.key;
    leaf->entries[position].below = item.job;
    return true;
}

static rota_job *remove_below(struct sequence_node *node, uint32_t height, size_t position)
{
    if (height == 0) {
        rota_job *job = node->entries[position].below;
        __builtin_prefetch(job); /* in a large pool it has long since left the cache */
        close_entry(node, position, 0);
        return job;
    }
    const size_t index = entry_over(node, &position);
    struct sequence_node *child = node->entries[index].below;
    rota_job *job = remove_below(child, height - 1, position);
    node->sizes[index]--;
    if (child->count < FEWEST)
        replenish(node, index, height);
    else
        node->entries[index].key = child->entries[least_entry(child)].key;
    return job;
}

static void find_least(struct sequence *sequence)
{
    const struct sequence_node *node = sequence->root;
    size_t position = 0;
    sequence->least_key = node->entries[least_entry(node)].key;
    for (uint32_t height = sequence->height;; height--) {
        size_t index = 0;
        for (; node->entries[index].key != sequence->least_key; index++)
            position += height > 0 ? node->sizes[index] : 1;
        if (height == 0)
            break;
        node = node->entries[index].below;
    }
    sequence->least_position = position;
}

OUT_OF_LINE static rota_job *remove_from_tree(struct sequence *sequence, size_t position)
{
    struct sequence_node *root = sequence->root;
    rota_job *job = remove_below(root, sequence->height, position);
    if (root->count == 1) {
        sequence->root = root->entries[0].below;
        sequence->height--;
        free(root);
    }
    find_least(sequence);
    return job;
}

rota_job *rota_sequence_remove(struct sequence *sequence, size_t position)
{
    sequence->size--;
    if (sequence->height > 0)
        return remove_from_tree(sequence, position);

    struct sequence_node *leaf = sequence->root;
    rota_job *job = leaf->entries[position].below;
    close_entry(leaf, position, 0);
    sequence->least_position = least_entry(leaf);
    sequence->least_key = leaf->count > 0 ? leaf->entries[sequence->least_position].key : INT64_MAX;
    return job;
}

struct keyed_job rota_sequence_at(const struct sequence *sequence, size_t position)
{
    const struct sequence_node *node = sequence->root;
    for (uint32_t height = sequence->height; height > 0; height--)
        node = node->entries[entry_over(node, &position)].below;
    return (struct keyed_job){node->entries[position].key, node->entries[position].below};
}

bool rota_sequence_init(struct sequence *sequence)
{
    *sequence = (struct sequence){.root = new_node(0), .least_key = INT64_MAX};
    return sequence->root != NULL;
}

static void free_nodes(struct sequence_node *node, uint32_t height)
{
    for (size_t i = 0; height > 0 && i < node->count; i++)
        free_nodes(node->entries[i].below, height - 1);
    free(node);
}

void rota_sequence_destroy(struct sequence *sequence)
{
    free_nodes(sequence->root, sequence->height);
}
