/* The library's side of pellcheck's line protocol, for C and C++. See docs/adapters.md. */

#ifndef PELLCHECK_SERVE_H
#define PELLCHECK_SERVE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
#define PELLCHECK_C extern "C"
extern "C" {
#else
#define PELLCHECK_C
#endif

/* The operands of a request. One with a count above INT_MAX is declined. */
struct operands {
    int n;    /* a count, a radix or a width */
    int flag; /* the last operand of `setbit` and `narrow` */
    /* In a field, the exponent of `bigpow` is no value. It comes in hexadecimal, and as bytes. */
    const char *text;
    const unsigned char *bytes;
    size_t length; /* of bytes */
    double x;
    void *value[3]; /* the values, by position, if the library has `numbers`. Never null in C++ */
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

    /* All that follows may be left out. */
    const char *(*error)(void); /* why the last step failed */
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
    int bits;            /* the width, if it is fixed */
    bool is_unsigned;
    bool float_overflow; /* whether `tof64` and `tof32` take numbers past the greatest float */
    bool no_reuse;       /* whether results must not be used again */
};

/* Answers requests until standard input ends, and returns the exit status. */
#define serve(...) pellcheck_start((__VA_ARGS__), __FILE__)

/* One way to do an operation, named `operation` or `operation@form`. The request is declined
   outside the domain. The steps `put` the answer, and are false on an error. In C++ they may
   throw instead. */
#define CALL(name, domain, steps)                                          \
    if (wanted(name))                                                      \
        for (bool again_ = pellcheck_begin((domain) ? true : false); again_;) \
    again_ = conclude((steps) ? ANSWERED : FAILED)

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

/* The rest of this file is for the macros above. */

enum outcome { DECLINED, ANSWERED, FAILED };
/* The name of the call to make, as its CALL gave it. NULL while the names are being collected. */
extern const char *pellcheck_wanted;
void pellcheck_list(const char *name);
bool pellcheck_begin(bool is_in_domain);
/* True if the call is being timed, and is to be made again. */
bool conclude(enum outcome outcome);
void pellcheck_threw(const char *what);
int pellcheck_serve(const struct library *library, const char *source);

static inline bool wanted(const char *name) {
    if (!pellcheck_wanted) pellcheck_list(name);
    return name == pellcheck_wanted;
}

#ifndef __cplusplus
#define pellcheck_start pellcheck_serve
#else
}

extern "C++" {
#include <exception>

template <class Result, class Step> Result pellcheck_try(Result otherwise, Step step) {
#if defined(__cpp_exceptions)
    try {
        return step();
    } catch (const std::exception &error) {
        pellcheck_threw(error.what());
    } catch (...) {
        pellcheck_threw("an exception");
    }
    return otherwise;
#else
    return (void)otherwise, step();
#endif
}

/* Wraps each function of the adapter, since no exception may pass through the loop. */
inline int pellcheck_start(const struct library *given, const char *source) {
    static struct library own, safe;
    static struct pellcheck_numbers its, guarded;
    own = safe = *given;
#define PELLCHECK_GUARD(wrapper, inner, parameters, arguments, otherwise) \
    if (inner) wrapper = [] parameters { return pellcheck_try(otherwise, [&] { return inner arguments; }); }
    PELLCHECK_GUARD(safe.reset, own.reset, (), (), false);
    PELLCHECK_GUARD(safe.read, own.read, (int i, const char *hex), (i, hex), false);
    if (own.numbers) {
        its = guarded = *own.numbers;
        safe.numbers = &guarded;
    }
    PELLCHECK_GUARD(guarded.make, its.make, (), (), static_cast<void *>(nullptr));
    PELLCHECK_GUARD(guarded.read, its.read, (void *x, const char *hex), (x, hex), false);
    PELLCHECK_GUARD(guarded.write, its.write, (const void *x), (x), false);
    PELLCHECK_GUARD(guarded.compare, its.compare, (const void *x, const void *y), (x, y), 1);
    PELLCHECK_GUARD(guarded.equal, its.equal, (const void *x, const void *y), (x, y), false);
    PELLCHECK_GUARD(guarded.hash, its.hash, (const void *x), (x), 0ULL);
    safe.calls = [](const struct operands *o) {
        /* It stands for each value that a request lacks, so that a reference can be bound to it. */
        static void *absent = guarded.make ? guarded.make() : nullptr;
        struct operands all = *o;
        for (void *&value : all.value) value = value ? value : absent;
        if (!pellcheck_try(false, [&] { return own.calls(&all), true; })) conclude(FAILED);
    };
    return pellcheck_serve(&safe, source);
}
}
#endif

#if defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
#define PELLCHECK_FUZZING
#elif defined(__has_feature)
#if __has_feature(coverage_sanitizer)
#define PELLCHECK_FUZZING
#endif
#endif

/* libFuzzer has a `main` of its own, so the adapter's gets another name. */
#ifdef PELLCHECK_FUZZING
#define main(...) pellcheck_unused(void); PELLCHECK_C int pellcheck_main(__VA_ARGS__)
#endif

#endif
