#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The first chunk is small enough for malloc's per-thread cache. */
enum { ALIGNMENT = 16, FIRST_CHUNK = 992, LARGEST_CHUNK = 65536 };

struct vr_arena_chunk {
    struct vr_arena_chunk *next;
    _Alignas(ALIGNMENT) char bytes[];
};

static void *adopt(vr_arena *arena, struct vr_arena_chunk *chunk, size_t size)
{
    if (!chunk)
        return NULL;
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    arena->size += size;
    return chunk->bytes;
}

void *vr_arena_take(vr_arena *arena, size_t size)
{
    return adopt(arena, malloc(sizeof(struct vr_arena_chunk) + size), size);
}

void *vr_arena_alloc(vr_arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    size_t padded = bytes ? (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    size_t chunk = !arena->next                  ? FIRST_CHUNK
                   : arena->size < LARGEST_CHUNK ? 2 * arena->size
                                                 : LARGEST_CHUNK;
#ifdef __SANITIZE_ADDRESS__
    chunk = 0; /* one malloc for each, so that the sanitizer sees overruns */
#endif
    if (!arena->next || padded > (size_t)(arena->end - arena->next)) {
        /* calloc leaves fresh pages untouched, so the loops that fill them, and poll, pay for them.
         */
        if (padded > chunk / 2)
            return adopt(arena, calloc(1, sizeof(struct vr_arena_chunk) + bytes), bytes);
        char *fresh = vr_arena_take(arena, chunk);
        if (!fresh)
            return NULL;
        arena->next = fresh;
        arena->end = fresh + chunk;
    }
    arena->next += padded;
    return memset(arena->next - padded, 0, bytes);
}

void vr_arena_free(vr_arena *arena)
{
    for (struct vr_arena_chunk *chunk = arena->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    *arena = (vr_arena){0};
}
