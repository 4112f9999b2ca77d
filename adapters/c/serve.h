/* The library's side of pellcheck's line protocol, for C. See docs/adapters.md. */

#ifndef PELLCHECK_SERVE_H
#define PELLCHECK_SERVE_H

#include <stdbool.h>
#include <stddef.h>

/* The operands that are not values. A request with a count above INT_MAX is declined. */
struct operands {
    int n;    /* a count, a radix or a width */
    int flag; /* the last operand of `setbit` and `narrow` */
    const char *text;
    const unsigned char *bytes;
    size_t length; /* of bytes */
    double x;
};

struct library {
    const char *name; /* with its version */
    const char *limb; /* such as "2^60", or NULL */
    int max_bits;     /* or 0 */
    /* Makes all numbers afresh, so that no answer depends on an earlier request. */
    bool (*reset)(void);
    /* Reads the value that is operand 0, 1 or 2. */
    bool (*read)(int index, const char *hex);
    /* A list of CALLs and nothing else, since `describe` runs it with no operands. */
    void (*calls)(const struct operands *o);
    /* Why the last step failed. */
    const char *(*error)(void);
};

/* Answers requests until standard input ends, and returns the exit status. */
int serve(const struct library *library);

/* One way to do an operation, named `operation` or `operation@form`. The request is declined
   outside the domain. The steps `put` the answer, and are false on an error. */
#define CALL(name, domain, steps) \
    if (wanted(name)) conclude(!(domain) ? DECLINED : (steps) ? ANSWERED : FAILED)

enum outcome { DECLINED, ANSWERED, FAILED };
bool wanted(const char *name);
void conclude(enum outcome outcome);

/* Each adds a word to the answer and returns true. Text is put in lower case. */
bool put_text(const char *text);
bool put_count(long long count);
bool put_bytes(const unsigned char *bytes, size_t length);
bool put_double(double x);

/* A buffer that lasts until the next call. */
void *scratch(size_t size);

#endif
