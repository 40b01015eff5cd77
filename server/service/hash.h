#ifndef SERVER_SERVICE_HASH_H
#define SERVER_SERVICE_HASH_H

#include <stdint.h>
#include <string.h>

/* The finalizer of SplitMix64 (Steele, Lea and Flood, 2014), a bijection. */
static inline uint64_t hash_word(uint64_t state, uint64_t word)
{
    uint64_t z = (state ^ word) + UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

/* Continues a hash for cache buckets and entity tags. It is not cryptographic. */
static inline uint64_t hash_bytes(uint64_t state, const char *bytes, size_t size)
{
    uint64_t word = 0;
    for (; size >= sizeof word; size -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        state = hash_word(state, word);
    }
    for (word = 1; size; size--)
        word = word << 8 | (unsigned char)*bytes++;
    return hash_word(state, word);
}

static inline uint64_t hash_text(uint64_t state, const char *text)
{
    return hash_bytes(state, text, strlen(text));
}

#endif
