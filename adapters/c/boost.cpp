// Boost's cpp_int as an outside program.
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/version.hpp>
#include "serve.h"

using Int = boost::multiprecision::cpp_int;
static const Int &of(const void *x) { return *static_cast<const Int *>(x); }
static void *make() { return new Int; }
static void drop(void *x) { delete static_cast<Int *>(x); }
static bool from_hex(void *x, const char *hex) {
    Int magnitude(std::string("0x") + (hex + (*hex == '-')));
    return *static_cast<Int *>(x) = *hex == '-' ? Int(-magnitude) : magnitude, true;
}
static bool to_hex(const void *x) {  // It prints no negative number in hexadecimal.
    return put_text(((of(x).sign() < 0 ? "-" : "") + Int(abs(of(x))).str(0, std::ios::hex)).c_str());
}
static int compare(const void *x, const void *y) { return of(x).compare(of(y)); }
static bool put(Int x) { return pellcheck_put(&(*static_cast<Int *>(pellcheck_new()) = std::move(x))); }

static void calls(const operands *o) {
    Int &a = *static_cast<Int *>(o->value[0]), q, r;
    const Int &b = of(o->value[1]), &m = of(o->value[2]);
    const auto n = static_cast<unsigned>(o->n);
    CALL("add", true, put(a + b));
    CALL("add@in-place", true, pellcheck_put(&(a += b)));
    CALL("sub", true, put(a - b));
    CALL("sub@in-place", true, pellcheck_put(&(a -= b)));
    CALL("mul", true, put(a * b));
    CALL("mul@in-place", true, pellcheck_put(&(a *= b)));
    CALL("sqr", true, put(a * a));
    CALL("neg", true, put(-a));
    CALL("cmp", true, put_count((a > b) - (a < b)));
    CALL("div", true, put(a / b));
    CALL("rem", true, put(a % b));
    CALL("divrem", true, (divide_qr(a, b, q, r), put(q) && put(r)));
    CALL("pow", true, put(pow(a, n)));
    CALL("powmod", a >= 0 && m > 1, put(powm(a, b, m)));  // Its remainder has the sign of a.
    CALL("sqrtrem", a >= 0, (q = sqrt(a, r), put(q) && put(r)));
    CALL("gcd", true, put(gcd(a, b)));
    CALL("lcm", true, put(lcm(a, b)));
    CALL("shl", true, put(a << n));
    CALL("shr", true, put(a >> n));
    CALL("and", true, put(a & b));
    CALL("or", true, put(a | b));
    CALL("xor", true, put(a ^ b));
    CALL("not", true, put(~a));
    CALL("bits", a > 0, put_count(msb(a) + 1));
    CALL("ctz", a > 0, put_count(lsb(a)));
    CALL("todec", true, put_text(a.str().c_str()));
    CALL("tof64", true, put_double(a.convert_to<double>()));
    CALL("fromf64", true, put(Int(o->x)));
}

int main() {
    const pellcheck_numbers numbers{.make = make, .drop = drop, .read = from_hex, .write = to_hex, .compare = compare};
    // It prints in quadratic time, which on longer numbers would pass for a hang.
    const library boost{.name = "Boost cpp_int " BOOST_LIB_VERSION, .max_bits = 65536, .calls = calls, .numbers = &numbers};
    return serve(&boost);
}
