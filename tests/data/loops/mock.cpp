// A library in C++ that refuses by throwing, and declares a width. `add` throws on a sum of 0xff.

#include <stdexcept>
#include <string>

#include "serve.h"

static long long &of(const void *x) { return *static_cast<long long *>(const_cast<void *>(x)); }

static bool put(long long n) { return pellcheck_put(&(of(pellcheck_new()) = n)); }

static void calls(const operands *o) {
    const long long a = of(o->value[0]), b = of(o->value[1]);
    CALL("add", true, put(a + b != 0xff ? a + b : throw 7));
    CALL("div", true, put(b ? a / b : throw std::domain_error("no\ndivisor")));
    CALL("wadd", true, put((a + b) & 0xffff) && put_count((a + b) >> 16));
}

int main() {
    pellcheck_numbers numbers = {};
    numbers.make = []() -> void * { return new long long(); };
    numbers.drop = [](void *x) { delete &of(x); };
    numbers.read = [](void *x, const char *hex) { return of(x) = std::stoll(hex, nullptr, 16), true; };
    numbers.write = [](const void *x) { return put_count(of(x)); };
    library mock = {};
    mock.name = "mock 1.0";
    mock.calls = calls;
    mock.numbers = &numbers;
    mock.bits = 16;
    mock.is_unsigned = mock.no_reuse = true;
    return serve(&mock);
}
