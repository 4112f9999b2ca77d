/* The library's side of pellcheck's line protocol, for C. See docs/adapters.md. */

#ifndef PELLCHECK_SERVE_H
#define PELLCHECK_SERVE_H

#include <stdbool.h>
#include <stddef.h>

/* The operands that are not values. A request with a count above INT_MAX is declined. */
struct operands {
    int n;    /* a count, a radix or a width */
    int flag; /* the last operand of `setbit` and `narrow` */
    /* In a field, the exponent of `bigpow` is no value. It comes in hexadecimal, and as bytes. */
    const char *text;
    const unsigned char *bytes;
    size_t length; /* of bytes */
    double x;
    void *value[3]; /* the values, by position, if the library has `numbers` */
};

/* With these the loop owns the numbers. It can then pass a result on to the next request, and
   check operands and results. */
struct pellcheck_numbers {
    void *(*make)(void); /* NULL if it fails */
    void (*drop)(void *x);
    bool (*read)(void *x, const char *hex);
    bool (*write)(const void *x); /* in hexadecimal, with put_text */
    /* These three may be NULL. */
    int (*compare)(const void *x, const void *y);
    bool (*equal)(const void *x, const void *y);
    unsigned long long (*hash)(const void *x);
};

struct library {
    const char *name; /* with its version */
    const char *limb; /* such as "2^60", or NULL */
    int max_bits;     /* or 0 */
    /* Makes all numbers afresh, so that no answer depends on an earlier request. With `numbers`
       it may be NULL. */
    bool (*reset)(void);
    /* Reads the value that is operand 0, 1 or 2. Unused with `numbers`. */
    bool (*read)(int index, const char *hex);
    /* A list of CALLs and nothing else, since `describe` runs it with no operands. */
    void (*calls)(const struct operands *o);
    /* Why the last step failed. */
    const char *(*error)(void);

    /* All that follows may be left out. */
    int protocol; /* 2 opts out of refusals, other spellings, reused results and a set rounding */
    const struct pellcheck_numbers *numbers;
    /* Lists, with spaces between the words. */
    const char *refuses; /* the kinds of request that it must refuse; NULL for all */
    const char *checked; /* the calls that never fail but with `none` */
    /* The calls that may change their operands. If NULL, a call may change an operand that it
       puts, and a form with `in-place` in its name may change any. */
    const char *in_place;
    const char *rounding, *rounding_f32; /* "nearest" or "toward-zero" */
    const char *modulus; /* in hexadecimal, if the values are residues */
    bool least_bezout;   /* whether `xgcd` promises the least coefficients */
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

/* Each adds a word to the answer and returns true. Text is put in lower case, but for `format`.
   For `tof32`, pass the float to put_double. */
bool put_text(const char *text);
bool put_count(long long count);
bool put_bytes(const unsigned char *bytes, size_t length);
bool put_double(double x);

/* With `numbers`: a new number, which the loop drops when it is no longer needed. */
void *pellcheck_new(void);
/* Adds a number from pellcheck_new or from `value` to the answer. False if it cannot be written. */
bool pellcheck_put(void *x);

/* A buffer that lasts until the next call. */
void *scratch(size_t size);

#endif
