/* Residues modulo 65521. Its one fault is that 0 has an inverse. */

#include <stdlib.h>

#include "serve.h"

enum { M = 65521 };
static long long value[3];

static bool reset(void) { return true; }
static bool read_hex(int index, const char *hex) { return (value[index] = strtoll(hex, NULL, 16)) < M; }

static long long power(const unsigned char *exponent, size_t length) {
    long long result = 1;
    for (size_t bit = 0; bit < 8 * length; bit++)
        result = result * result * ((exponent[bit / 8] << bit % 8 & 128) ? value[0] : 1) % M;
    return result;
}

static long long residue(const unsigned char *bytes, size_t length) {
    return length ? (256 * residue(bytes, length - 1) + bytes[length - 1]) % M : 0;
}

static void calls(const struct operands *o) {
    CALL("bigpow", true, put_count(power(o->bytes, o->length)));
    CALL("inv", true, put_count(power((const unsigned char[]){0xff, 0xef}, 2)));
    CALL("reduce", true, put_count(residue(o->bytes, o->length)));
}

int main(void) {
    return serve(&(struct library){
        .name = "field 1.0", .modulus = "fff1", .reset = reset, .read = read_hex, .calls = calls});
}
