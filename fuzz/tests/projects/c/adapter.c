#include <stdio.h>
#include <stdlib.h>

#include "serve.h"

void mylib_add(long long *sum, const long long *a, const long long *b);

static void *make(void) { return calloc(1, sizeof(long long)); }
static bool from_hex(void *x, const char *hex) { return *(long long *)x = strtoll(hex, NULL, 16), true; }
static bool to_hex(const void *x) {
    long long value = *(const long long *)x;
    char hex[20];
    snprintf(hex, sizeof hex, "%s%llx", value < 0 ? "-" : "", (unsigned long long)llabs(value));
    return put_text(hex);
}
static const char *error(void) { return "it failed"; }

static void calls(const struct operands *o) {
    long long *sum = pellcheck_new();
    CALL("add", true, (mylib_add(sum, o->value[0], o->value[1]), pellcheck_put(sum)));
}

int main(void) {
    struct pellcheck_numbers numbers = {.make = make, .drop = free, .read = from_hex, .write = to_hex};
    return serve(&(struct library){
        .name = "mylib 1.0", .max_bits = 60, .protocol = 2, .numbers = &numbers, .calls = calls, .error = error});
}
