/*
 * The baseline without an index: counts the windows with a pattern's letters, with AVX2.
 *
 * Usage: scan SYMBOLS PATTERNS LENGTH
 * Both files hold a byte below 32 for each symbol, and the patterns stand end to end. For each of two
 * methods it prints the matches of all patterns and the seconds for one, with the text in memory.
 */
#include <immintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define PADDING 128
typedef __m256i vector;

static const uint8_t *text;
static long size, length;
static int wanted[32], distinct[32], kinds, narrow;

static vector load(const uint8_t *at) { return _mm256_loadu_si256((const vector *)at); }

/* Looks 32 symbols up in a table of 32 bytes. */
static inline vector look_up(const uint8_t *table, vector symbols) {
  vector low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((void *)table)), symbols);
  if (narrow) return low;
  vector high = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((void *)(table + 16))), symbols);
  return _mm256_blendv_epi8(low, high, _mm256_slli_epi16(symbols, 3));
}

static int matches(long start) {
  if (start < 0 || start + length > size) return 0;
  for (int kind = 0; kind < kinds; kind++) {
    vector letter = _mm256_set1_epi8(distinct[kind]);
    int count = 0;
    for (long at = 0; at < length; at += 32) {
      uint32_t equal = _mm256_movemask_epi8(_mm256_cmpeq_epi8(load(text + start + at), letter));
      count += __builtin_popcount(length - at < 32 ? equal & ((1u << (length - at)) - 1) : equal);
    }
    if (count != wanted[distinct[kind]]) return 0;
  }
  return 1;
}

/* Confirms the windows all of whose letters occur in the pattern. */
static long by_runs(void) {
  uint8_t member[32];
  for (int symbol = 0; symbol < 32; symbol++) member[symbol] = wanted[symbol] ? 0xFF : 0;
  int run = length < 32 ? length : 32, step[5], reach = 1;
  for (int i = 0; i < 5; reach += step[i++]) step[i] = run - reach < reach ? run - reach : reach;
  long count = 0;
  uint64_t bits = (uint32_t)_mm256_movemask_epi8(look_up(member, load(text)));
  for (long at = 0; at < size; at += 32, bits >>= 32) {
    bits |= (uint64_t)(uint32_t)_mm256_movemask_epi8(look_up(member, load(text + at + 32))) << 32;
    uint64_t starts = bits;
    for (int i = 0; i < 5; i++) starts &= starts >> step[i];
    for (uint32_t rest = starts; rest; rest &= rest - 1) count += matches(at + __builtin_ctz(rest));
  }
  return count;
}

/* Slides a sum of weights over 32 windows. The carry holds the sum before them, in every byte. */
static inline vector slide(const uint8_t *weights, vector in, vector out, vector *carry) {
  vector sums = _mm256_sub_epi8(look_up(weights, in), look_up(weights, out));
  sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 1));
  sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 2));
  sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 4));
  sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 8));
  vector halves = _mm256_shuffle_epi8(sums, _mm256_set1_epi8(15));
  sums = _mm256_add_epi8(_mm256_add_epi8(sums, _mm256_permute2x128_si256(halves, halves, 0x08)), *carry);
  *carry = _mm256_add_epi8(*carry, _mm256_add_epi8(halves, _mm256_permute2x128_si256(halves, halves, 0x01)));
  return sums;
}

/* Confirms the windows in which two sums of weights, modulo 256, are those of the pattern. */
static long by_sums(void) {
  uint8_t weights[2][32], excess[2] = {0, 0};
  int small = 1;
  for (int symbol = 0; symbol < 32; symbol++) {
    /* On four symbols and up to 15 letters, these weights give the counts themselves. */
    weights[0][symbol] = symbol < 4 ? "\0\1\20\0"[symbol] : rand();
    weights[1][symbol] = symbol < 4 ? "\0\0\3\43"[symbol] : rand();
    small &= symbol < 4 || !wanted[symbol];
    for (int sum = 0; sum < 2; sum++) excess[sum] -= wanted[symbol] * weights[sum][symbol];
  }
  int proven = small && narrow && length < 16;
  for (long at = 0; at < length; at++)
    for (int sum = 0; sum < 2; sum++) excess[sum] += weights[sum][text[at]];
  vector first = _mm256_set1_epi8(excess[0]), second = _mm256_set1_epi8(excess[1]);
  long count = matches(0);
  for (long at = 0; at + length < size; at += 32) {
    vector in = load(text + at + length), out = load(text + at);
    vector wrong = _mm256_or_si256(slide(weights[0], in, out, &first), slide(weights[1], in, out, &second));
    uint32_t rest = _mm256_movemask_epi8(_mm256_cmpeq_epi8(wrong, _mm256_setzero_si256()));
    if (proven && at + length + 32 <= size) count += __builtin_popcount(rest);
    else for (; rest; rest &= rest - 1) count += matches(at + 1 + __builtin_ctz(rest));
  }
  return count;
}

static uint8_t *read_all(const char *name, long *bytes) {
  FILE *file = fopen(name, "rb");
  if (!file || fseek(file, 0, SEEK_END)) perror(name), exit(1);
  *bytes = ftell(file);
  rewind(file);
  uint8_t *content = calloc(*bytes + PADDING, 1);
  if (!content || fread(content, 1, *bytes, file) != (size_t)*bytes) perror(name), exit(1);
  fclose(file);
  return content;
}

int main(int count, char **arguments) {
  if (count != 4) return fputs("usage: scan SYMBOLS PATTERNS LENGTH\n", stderr), 2;
  long letters;
  text = read_all(arguments[1], &size);
  const uint8_t *patterns = read_all(arguments[2], &letters);
  length = atol(arguments[3]);
  narrow = 1;
  for (long at = 0; at < size; at++) narrow &= text[at] < 4;
  for (int method = narrow; method < 2; method++) {
    long found = 0;
    clock_t start = clock();
    for (long at = 0; at < letters; at += length) {
      memset(wanted, 0, sizeof wanted);
      kinds = 0;
      for (long i = 0; i < length; i++)
        if (!wanted[patterns[at + i]]++) distinct[kinds++] = patterns[at + i];
      found += method ? by_sums() : by_runs();
    }
    printf("%ld %g\n", found, (double)(clock() - start) / CLOCKS_PER_SEC / (letters / length));
  }
}
