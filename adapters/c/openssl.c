/* OpenSSL's BIGNUM, from release 3.0 on, as an outside program. */

#include <openssl/bn.h>
#include <openssl/crypto.h>
#include <openssl/err.h>
#include <stdio.h>
#include <string.h>

#include "serve.h"

/* Operands a, b and c; results q and r; scratch s and t. */
static BIGNUM *a, *b, *c, *q, *r, *s, *t;
static BN_CTX *ctx;
static BN_MONT_CTX *mont;

static bool reset(void) {
    BN_CTX_free(ctx);
    BN_MONT_CTX_free(mont);
    ctx = BN_CTX_new();
    mont = BN_MONT_CTX_new();
    q = pellcheck_new();
    r = pellcheck_new();
    s = pellcheck_new();
    t = pellcheck_new();
    ERR_clear_error();
    return ctx && mont;
}

static void *make(void) { return BN_new(); }

static void drop(void *x) { BN_free(x); }

static bool read_hex(void *x, const char *hex) { return BN_hex2bn(&(BIGNUM *){x}, hex) > 0; }

static int compare(const void *x, const void *y) { return BN_cmp(x, y); }

static const char *error(void) {
    const char *reason = ERR_reason_error_string(ERR_peek_error());
    return reason ? reason : "failed with no reason given";
}

static bool put_owned(char *text) {
    bool done = text && put_text(text);
    OPENSSL_free(text);
    return done;
}

static bool write_hex(const void *x) { return put_owned(BN_bn2hex(x)); }

static bool put(BIGNUM *x) { return pellcheck_put(x); }

/* It is documented to read as far as it can, and to return the number of characters used. */
static bool put_parsed(int (*parse)(BIGNUM **, const char *), const char *text) {
    int used = parse(&r, text);
    return used > 0 && (size_t)used == strlen(text) ? put(r) : put_text("none");
}

/* It reports that there is no such number as an error with this reason. */
static bool put_or_none(BIGNUM *x, int reason) {
    return x ? put(x) : ERR_GET_REASON(ERR_peek_error()) == reason && put_text("none");
}

static bool put_magnitude(const BIGNUM *x) {
    unsigned char *bytes = scratch((size_t)BN_num_bytes(x));
    return put_bytes(bytes, (size_t)BN_bn2bin(x, bytes));
}

static bool put_symbol(int symbol) { return symbol != -2 && put_count(symbol); }

static bool put_verdict(int verdict) { return verdict >= 0 && put_count(verdict); }

/* Its bits are those of the magnitude, its right shift is a division, and a word has no sign. */
static bool natural(const BIGNUM *x) { return !BN_is_negative(x); }

static bool is_word(const BIGNUM *x) { return natural(x) && BN_num_bits(x) <= BN_BITS2; }

/* Montgomery multiplication and the `_quick` routines take reduced operands only. */
static bool reduce(void) { return BN_nnmod(s, a, c, ctx) && BN_nnmod(t, b, c, ctx); }

/* It answers an exponent of 0 before it looks at the modulus, and promises no error there. */
static bool has_power(void) { return !BN_is_zero(b) || !BN_is_zero(c); }

static bool montgomery_product(void) {
    return reduce() && BN_MONT_CTX_set(mont, c, ctx) && BN_to_montgomery(q, s, mont, ctx) &&
           BN_mod_mul_montgomery(r, q, t, mont, ctx);
}

static bool reciprocal_product(void) {
    BN_RECP_CTX *reciprocal = BN_RECP_CTX_new();
    bool done = reciprocal && reduce() && BN_RECP_CTX_set(reciprocal, c, ctx) &&
                BN_mod_mul_reciprocal(r, s, t, reciprocal, ctx);
    BN_RECP_CTX_free(reciprocal);
    return done;
}

/* Each of NIST's primes has a routine of its own, for any number below its square. */
static bool is_nist(void) { return natural(c) && BN_nist_mod_func(c) != NULL; }

static bool nist_product(void) { return reduce() && BN_mul(q, s, t, ctx) && BN_nist_mod_func(c)(r, q, c, ctx); }

/* Copies x to s, marked for the routines that take constant time. */
static bool secret(const BIGNUM *x) {
    BN_set_flags(s, BN_FLG_CONSTTIME);
    return BN_copy(s, x);
}

static void arithmetic(const struct operands *o) {
    CALL("add", true, BN_add(r, a, b) && put(r));
    CALL("add@in-place", true, BN_add(b, a, b) && put(b));
    CALL("add@word", is_word(b), BN_add_word(a, BN_get_word(b)) && put(a));
    CALL("sub", true, BN_sub(r, a, b) && put(r));
    CALL("sub@in-place", true, BN_sub(b, a, b) && put(b));
    CALL("sub@word", is_word(b), BN_sub_word(a, BN_get_word(b)) && put(a));
    CALL("mul", true, BN_mul(r, a, b, ctx) && put(r));
    CALL("mul@in-place", true, BN_mul(a, a, b, ctx) && put(a));
    CALL("mul@word", is_word(b), BN_mul_word(a, BN_get_word(b)) && put(a));
    CALL("sqr", true, BN_sqr(r, a, ctx) && put(r));
    CALL("sqr@in-place", true, BN_sqr(a, a, ctx) && put(a));
    CALL("neg", true, (BN_set_negative(a, natural(a)), put(a)));
    CALL("abs", true, (BN_set_negative(a, 0), put(a)));
    CALL("cmp", true, put_count(BN_cmp(a, b)));
    CALL("divrem", true, BN_div(q, r, a, b, ctx) && put(q) && put(r));
    CALL("div", true, BN_div(q, NULL, a, b, ctx) && put(q));
    CALL("rem", true, BN_mod(r, a, b, ctx) && put(r));
    /* The manual says that the word must not be 0. */
    CALL("divrem@word", natural(a) && is_word(b) && !BN_is_zero(b),
         BN_set_word(r, BN_div_word(a, BN_get_word(b))) && put(a) && put(r));
    CALL("rem@word", natural(a) && is_word(b) && !BN_is_zero(b),
         BN_set_word(r, BN_mod_word(a, BN_get_word(b))) && put(r));
    CALL("diveuclid", true,
         BN_nnmod(r, a, b, ctx) && BN_sub(s, a, r) && BN_div(q, NULL, s, b, ctx) && put(q) && put(r));
    CALL("pow", true, BN_set_word(s, (BN_ULONG)o->n) && BN_exp(r, a, s, ctx) && put(r));
    CALL("bigpow", true, BN_exp(r, a, b, ctx) && put(r));
    /* It takes constant time, which on longer operands would pass for a hang. */
    CALL("gcd", BN_num_bits(a) <= 32768 && BN_num_bits(b) <= 32768, BN_gcd(r, a, b, ctx) && put(r));
    CALL("isprime", true, put_verdict(BN_check_prime(a, ctx, NULL)));
}

static void bits(const struct operands *o) {
    CALL("shl", true, BN_lshift(r, a, o->n) && put(r));
    CALL("shl@in-place", true, BN_lshift(a, a, o->n) && put(a));
    CALL("shl@lshift1", o->n == 1, BN_lshift1(r, a) && put(r));
    CALL("shr", natural(a), BN_rshift(r, a, o->n) && put(r));
    CALL("shr@in-place", natural(a), BN_rshift(a, a, o->n) && put(a));
    CALL("shr@rshift1", natural(a) && o->n == 1, BN_rshift1(r, a) && put(r));
    CALL("bits", true, put_count(BN_num_bits(a)));
    CALL("bit", natural(a), put_count(BN_is_bit_set(a, o->n)));
    /* Clearing and masking are documented to fail past the end of the number. */
    CALL("setbit", natural(a) && (o->flag || o->n < BN_num_bits(a)),
         (o->flag ? BN_set_bit(a, o->n) : BN_clear_bit(a, o->n)) && put(a));
    CALL("lowbits", o->n < BN_num_bits(a), BN_mask_bits(a, o->n) && put(a));
}

static void modular(void) {
    CALL("addmod", true, BN_mod_add(r, a, b, c, ctx) && put(r));
    CALL("addmod@quick", true, reduce() && BN_mod_add_quick(r, s, t, c) && put(r));
    CALL("submod", true, BN_mod_sub(r, a, b, c, ctx) && put(r));
    CALL("submod@quick", true, reduce() && BN_mod_sub_quick(r, s, t, c) && put(r));
    CALL("negmod", true, BN_mod_sub(r, s, a, b, ctx) && put(r));
    CALL("mulmod", true, BN_mod_mul(r, a, b, c, ctx) && put(r));
    CALL("mulmod@sqr", BN_cmp(a, b) == 0, BN_mod_sqr(r, a, c, ctx) && put(r));
    CALL("mulmod@montgomery", BN_is_odd(c), montgomery_product() && put(r));
    CALL("mulmod@reciprocal", true, reciprocal_product() && put(r));
    CALL("mulmod@nist", is_nist(), nist_product() && put(r));
    CALL("powmod", has_power(), BN_mod_exp(r, a, b, c, ctx) && put(r));
    CALL("powmod@simple", has_power(), BN_mod_exp_simple(r, a, b, c, ctx) && put(r));
    /* The manual forbids the flag with an even modulus. */
    CALL("powmod@consttime", BN_is_odd(c), secret(b) && BN_mod_exp(r, a, s, c, ctx) && put(r));
    /* Its manual asks for a·r mod m = 1, which nothing satisfies modulo 1. */
    CALL("invmod", !BN_is_one(b), put_or_none(BN_mod_inverse(r, a, b, ctx), BN_R_NO_INVERSE));
    CALL("invmod@consttime", !BN_is_one(b),
         secret(a) && put_or_none(BN_mod_inverse(r, s, b, ctx), BN_R_NO_INVERSE));
    CALL("sqrtmod", true, put_or_none(BN_mod_sqrt(r, a, b, ctx), BN_R_NOT_A_SQUARE));
    CALL("jacobi", true, put_symbol(BN_kronecker(a, b, ctx)));
}

static void calls(const struct operands *o) {
    a = o->value[0];
    b = o->value[1];
    c = o->value[2];
    arithmetic(o);
    bits(o);
    modular();
    CALL("todec", true, put_owned(BN_bn2dec(a)));
    CALL("fromdec", true, put_parsed(BN_dec2bn, o->text));
    CALL("fromradix", o->n == 16, put_parsed(BN_hex2bn, o->text));
    CALL("toubytes", true, put_magnitude(a));
    CALL("fromubytes", true, BN_bin2bn(o->bytes, (int)o->length, r) && put(r));
}

int main(void) {
    char name[64];
    snprintf(name, sizeof name, "OpenSSL %s", OpenSSL_version(OPENSSL_VERSION_STRING));
    return serve(&(struct library){
        .name = name,
        .refuses = "zero-divisor bad-text empty-text",
        .numbers = &(struct pellcheck_numbers){
            .make = make, .drop = drop, .read = read_hex, .write = write_hex, .compare = compare},
        .reset = reset,
        .calls = calls,
        .error = error,
    });
}
