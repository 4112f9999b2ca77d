/* libtommath 1.2 or 1.3 as an outside program. It does not tell its version, so the build does. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <tommath.h>

#include "serve.h"

#ifndef VERSION
#define VERSION "(version unknown)"
#endif

/* Operands a, b and c; results q and r; scratch s and t. */
static mp_int *a, *b, *c, *q, *r, *s, *t;
static mp_err last;

static bool ok(mp_err result) {
    last = result;
    return result == MP_OKAY;
}

static bool reset(void) {
    q = pellcheck_new();
    r = pellcheck_new();
    s = pellcheck_new();
    t = pellcheck_new();
    return true;
}

static void *make(void) {
    mp_int *x = malloc(sizeof *x);
    if (x && ok(mp_init(x))) return x;
    free(x);
    return NULL;
}

static void drop(void *x) {
    mp_clear(x);
    free(x);
}

/* Spare digits would hide an overread from a sanitizer. */
static bool read_hex(void *x, const char *hex) { return ok(mp_read_radix(x, hex, 16)) && ok(mp_shrink(x)); }

static int compare(const void *x, const void *y) { return mp_cmp(x, y); }

static const char *error(void) { return mp_error_to_string(last); }

static bool put_radix(const mp_int *x, int radix) {
    /* Enough for binary, a sign and a NUL; mp_radix_size would convert a second time. */
    size_t size = (size_t)mp_count_bits(x) + 3;
    char *text = scratch(size);
    return ok(mp_to_radix(x, text, size, NULL, radix)) && put_text(text);
}

static bool write_hex(const void *x) { return put_radix(x, 16); }

static bool put(mp_int *x) { return pellcheck_put(x); }

/* For the routines of which the manual promises only a congruence. */
static bool put_residue(mp_int *x, const mp_int *m) {
    return (mp_iszero(m) || ok(mp_mod(x, m, x))) && put(x);
}

/* It reports that there is no such number as an invalid operand. */
static bool put_or_none(mp_err result, mp_int *x, const mp_int *m) {
    return result == MP_VAL ? put_text("none") : ok(result) && put_residue(x, m);
}

static bool put_magnitude(const mp_int *x) {
    size_t size = mp_ubin_size(x);
    unsigned char *bytes = scratch(size);
    return ok(mp_to_ubin(x, bytes, size, &size)) && put_bytes(bytes, size);
}

static bool fits(const mp_int *x, int bits) { return !mp_isneg(x) && mp_count_bits(x) <= bits; }

static bool is_digit(const mp_int *x) { return fits(x, MP_DIGIT_BIT); }

/* It stops at a line break, as the manual says of any character that is no digit. */
static bool is_one_line(const char *text) { return !strpbrk(text, "\r\n"); }

static mp_digit digit(const mp_int *x) { return (mp_digit)mp_get_mag_u64(x); }

/* The reductions are documented for a product below the square of the modulus. */
static bool reduce(void) { return ok(mp_mod(a, c, s)) && ok(mp_mod(b, c, t)); }

static bool montgomery_product(void) {
    mp_digit rho = 0;
    return reduce() && ok(mp_montgomery_setup(c, &rho)) &&
           ok(mp_montgomery_calc_normalization(q, c)) && ok(mp_mulmod(s, q, c, s)) &&
           ok(mp_mul(s, t, r)) && ok(mp_montgomery_reduce(r, c, rho));
}

static bool barrett_product(void) {
    return reduce() && ok(mp_reduce_setup(q, c)) && ok(mp_mul(s, t, r)) &&
           ok(mp_reduce(r, c, q));
}

static void arithmetic(const struct operands *o) {
    mp_digit rest = 0;
    uint32_t exponent = 0;
    CALL("add", true, ok(mp_add(a, b, r)) && put(r));
    CALL("add@in-place", true, ok(mp_add(a, b, b)) && put(b));
    CALL("add@digit", is_digit(b), ok(mp_add_d(a, digit(b), r)) && put(r));
    CALL("add@incr", mp_cmp_d(b, 1) == MP_EQ, ok(mp_incr(a)) && put(a));
    CALL("sub", true, ok(mp_sub(a, b, r)) && put(r));
    CALL("sub@in-place", true, ok(mp_sub(a, b, b)) && put(b));
    CALL("sub@digit", is_digit(b), ok(mp_sub_d(a, digit(b), r)) && put(r));
    CALL("sub@decr", mp_cmp_d(b, 1) == MP_EQ, ok(mp_decr(a)) && put(a));
    CALL("mul", true, ok(mp_mul(a, b, r)) && put(r));
    CALL("mul@in-place", true, ok(mp_mul(a, b, a)) && put(a));
    CALL("mul@digit", is_digit(b), ok(mp_mul_d(a, digit(b), r)) && put(r));
    CALL("sqr", true, ok(mp_sqr(a, r)) && put(r));
    CALL("neg", true, ok(mp_neg(a, r)) && put(r));
    CALL("abs", true, ok(mp_abs(a, r)) && put(r));
    CALL("cmp", true, put_count(mp_cmp(a, b)));
    CALL("cmp@digit", is_digit(b), put_count(mp_cmp_d(a, digit(b))));
    CALL("divrem", true, ok(mp_div(a, b, q, r)) && put(q) && put(r));
    CALL("div", true, ok(mp_div(a, b, q, NULL)) && put(q));
    CALL("rem", true, ok(mp_div(a, b, NULL, r)) && put(r));
    /* A digit cannot hold a negative remainder. */
    CALL("divrem@digit", !mp_isneg(a) && is_digit(b),
         ok(mp_div_d(a, digit(b), q, &rest)) && put(q) && put_count((long long)rest));
    CALL("pow", true, ok(mp_expt_u32(a, (uint32_t)o->n, r)) && put(r));
    CALL("gcd", true, ok(mp_gcd(a, b, r)) && put(r));
    /* It is defined as a·b / gcd(a, b). */
    CALL("lcm", !mp_iszero(a) || !mp_iszero(b), ok(mp_lcm(a, b, r)) && put(r));
    CALL("xgcd", true, ok(mp_exteuclid(a, b, q, r, s)) && put(s) && put(q) && put(r));
    CALL("sqrt", true, ok(mp_sqrt(a, r)) && put(r));
    CALL("sqrtrem", true,
         ok(mp_sqrt(a, q)) && ok(mp_sqr(q, r)) && ok(mp_sub(a, r, r)) && put(q) && put(r));
    CALL("root", true, ok(mp_root_u32(a, (uint32_t)o->n, r)) && put(r));
    CALL("oddroot", true, ok(mp_root_u32(a, (uint32_t)o->n, r)) && put(r));
    /* From 1.3 on it refuses a base that is no int. */
    CALL("ilog", fits(b, 31), ok(mp_log_u32(a, mp_get_u32(b), &exponent)) && put_count(exponent));
}

static void bits(const struct operands *o) {
    CALL("shl", true, ok(mp_mul_2d(a, o->n, r)) && put(r));
    CALL("shl@mul_2", o->n == 1, ok(mp_mul_2(a, r)) && put(r));
    CALL("shr", true, ok(mp_signed_rsh(a, o->n, r)) && put(r));
    /* These divide, and so round toward zero. */
    CALL("shr@div_2", !mp_isneg(a) && o->n == 1, ok(mp_div_2(a, r)) && put(r));
    CALL("shrx", !mp_isneg(a),
         ok(mp_div_2d(a, o->n, q, r)) && put(q) && put_count(!mp_iszero(r)));
    CALL("and", true, ok(mp_and(a, b, r)) && put(r));
    CALL("and@in-place", true, ok(mp_and(a, b, a)) && put(a));
    CALL("or", true, ok(mp_or(a, b, r)) && put(r));
    CALL("or@in-place", true, ok(mp_or(a, b, a)) && put(a));
    CALL("xor", true, ok(mp_xor(a, b, r)) && put(r));
    CALL("xor@in-place", true, ok(mp_xor(a, b, a)) && put(a));
    CALL("not", true, ok(mp_complement(a, r)) && put(r));
    CALL("bits", true, put_count(mp_count_bits(a)));
    CALL("ctz", true, put_count(mp_cnt_lsb(a)));
    CALL("lowbits", true, ok(mp_mod_2d(a, o->n, r)) && put(r));
}

static void modular(void) {
    int symbol = 0;
    mp_bool prime = MP_NO;
    CALL("addmod", true, ok(mp_addmod(a, b, c, r)) && put(r));
    CALL("submod", true, ok(mp_submod(a, b, c, r)) && put(r));
    CALL("negmod", true, ok(mp_submod(s, a, b, r)) && put(r));
    CALL("mulmod", true, ok(mp_mulmod(a, b, c, r)) && put(r));
    CALL("mulmod@sqrmod", mp_cmp(a, b) == MP_EQ, ok(mp_sqrmod(a, c, r)) && put(r));
    CALL("mulmod@montgomery", mp_isodd(c), montgomery_product() && put(r));
    CALL("mulmod@barrett", true, barrett_product() && put(r));
    CALL("powmod", true, ok(mp_exptmod(a, b, c, r)) && put_residue(r, c));
    /* It refuses a modulus of 1 on purpose. */
    CALL("invmod", mp_cmp_d(b, 1) != MP_EQ, put_or_none(mp_invmod(a, b, r), r, b));
    CALL("sqrtmod", true, put_or_none(mp_sqrtmod_prime(a, b, r), r, b));
    CALL("jacobi", true, ok(mp_kronecker(a, b, &symbol)) && put_count(symbol));
    CALL("isprime", true, ok(mp_prime_is_prime(a, 8, &prime)) && put_count(prime));
}

static void calls(const struct operands *o) {
    a = o->value[0];
    b = o->value[1];
    c = o->value[2];
    arithmetic(o);
    bits(o);
    modular();
    CALL("todec", true, put_radix(a, 10));
    CALL("fromdec", is_one_line(o->text), ok(mp_read_radix(r, o->text, 10)) && put(r));
    CALL("toradix", true, put_radix(a, o->n));
    CALL("fromradix", is_one_line(o->text), ok(mp_read_radix(r, o->text, o->n)) && put(r));
    CALL("toubytes", true, put_magnitude(a));
    CALL("fromubytes", true, ok(mp_from_ubin(r, o->bytes, o->length)) && put(r));
    CALL("tof64", true, put_double(mp_get_double(a)));
    CALL("fromf64", true, ok(mp_set_double(r, o->x)) && put(r));
}

int main(void) {
    return serve(&(struct library){
        .name = "libtommath " VERSION,
        .limb = MP_DIGIT_BIT == 60 ? "2^60" : NULL,
        /* It converts text in quadratic time, which on longer numbers would pass for a hang. */
        .max_bits = 131072,
        /* The manual has it stop reading at the first character that is no digit. */
        .refuses = "zero-divisor no-root bad-radix not-finite",
        .numbers = &(struct pellcheck_numbers){
            .make = make, .drop = drop, .read = read_hex, .write = write_hex, .compare = compare},
        .reset = reset,
        .calls = calls,
        .error = error,
    });
}
