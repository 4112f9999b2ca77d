/* mock FAULT: the library of mock.mjs on the C loop. With FAULT `own-numbers` it keeps its
   numbers itself. */

#define _POSIX_C_SOURCE 200809L

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "serve.h"

struct number {
    long long n;
    bool is_marked;
};

static const char *fault;
static struct number own[3];
static bool keeps_its_own;

static bool is(const char *name) { return strcmp(fault, name) == 0; }

static bool has(const struct number *x, const char *mark) { return x->is_marked && is(mark); }

static void *make(void) { return calloc(1, sizeof(struct number)); }

static bool read_hex(void *x, const char *hex) {
    char *end;
    *(struct number *)x = (struct number){.n = strtoll(hex, &end, 16)};
    return *end == '\0';
}

static bool read_own(int index, const char *hex) { return read_hex(&own[index], hex); }

static bool reset(void) { return true; }

static bool write_hex(const void *x) {
    const struct number *a = x;
    return has(a, "blank") ? put_text("") : put_count(a->n);
}

static int compare(const void *x, const void *y) {
    const struct number *a = x, *b = y;
    return a->n != b->n ? (a->n > b->n) - (a->n < b->n) : has(a, "order") != has(b, "order");
}

static bool equal(const void *x, const void *y) {
    const struct number *a = x, *b = y;
    return a->n == b->n && has(a, "unnormalised") == has(b, "unnormalised");
}

static unsigned long long hash(const void *x) {
    const struct number *a = x;
    return (unsigned long long)(a->n + has(a, "hash"));
}

static bool put(struct number *x) { return keeps_its_own ? write_hex(x) : pellcheck_put(x); }

static bool put_new(long long n, bool is_marked) {
    struct number *x = keeps_its_own ? &own[2] : pellcheck_new();
    *x = (struct number){n, is_marked};
    return put(x);
}

/* The faults that the first cases of a run miss. */
static int strike(const struct number *a) {
    static void *volatile lost;
    volatile int most = INT_MAX;
    if (is("rare-overread")) most = (int)a[1].n;
    if (is("rare-undefined")) most = most + 1;
    if (is("rare-abort")) abort();
    for (int i = 0; i < 9 && is("rare-leak"); i++) lost = malloc(8);
    while (is("rare-hang")) most = lost == NULL;
    return is("rare-wrong");
}

static bool add(const struct number *a, struct number *b) {
    long long sum = a->n + b->n;
    bool is_marked = sum % 7 == 5 || (is("reused") && sum % 2 == 0);
    if (sum > 1LL << 40 && sum % 61 == 17) sum += strike(a);
    if (is_marked && is("killed")) raise(SIGKILL);
    b->n += is_marked && is("changed");
    return put_new(sum + has(a, "reused"), is_marked);
}

static void calls(const struct operands *o) {
    struct number *a = keeps_its_own ? &own[0] : o->value[0];
    struct number *b = keeps_its_own ? &own[1] : o->value[1];
    CALL("add", true, add(a, b));
    CALL("add@assign", true, (a->n += b->n, put(a)));
    CALL("cmp", !is("declines"), put_count(compare(a, b)));
    CALL("div", true, b->n ? put_new(a->n / b->n, false) : is("accepted") && put_new(0, false));
}

static const char *error(void) { return "invalid"; }

int main(int count, char **arguments) {
    if (count != 2) return EXIT_FAILURE;
    fault = arguments[1] + strspn(arguments[1], "-");
    keeps_its_own = is("own-numbers");
    const struct pellcheck_numbers numbers = {make, free, read_hex, write_hex, compare, equal, hash};
    return serve(&(struct library){
        .name = "mock 1.0",
        .max_bits = 60,
        .reset = reset,
        .read = read_own,
        .calls = calls,
        .error = error,
        .protocol = is("opt-out") ? 2 : 0,
        .numbers = keeps_its_own ? NULL : &numbers,
    });
}
