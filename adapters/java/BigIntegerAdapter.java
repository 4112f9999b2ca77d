import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Java's BigInteger, from Java 17 on, as an outside program. */
final class BigIntegerAdapter {
    /** The specs that Formatter can express: it fills only with spaces, and its octal prefix is 0. */
    private static final Pattern SPEC = Pattern.compile("([<>]?)(\\+?)(#(?=\\d*[xX])|)(0?)(\\d*)([dxXo])");

    private BigIntegerAdapter() {}

    // Its conversions of text are too slow to carry every operand, so values go by way of bytes.
    private static BigInteger read(String hex) {
        boolean negative = hex.startsWith("-");
        String digits = hex.substring(negative ? 1 : 0);
        byte[] magnitude = HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits);
        return new BigInteger(negative ? -1 : 1, magnitude);
    }

    private static String write(BigInteger a) {
        return (a.signum() < 0 ? "-" : "") + HexFormat.of().formatHex(a.abs().toByteArray());
    }

    /** It reports that there is no such number with an ArithmeticException. */
    private static Object orNone(Supplier<Object> call) {
        try {
            return call.get();
        } catch (ArithmeticException none) {
            return null;
        }
    }

    private static Object narrow(BigInteger a, int width, boolean signed) {
        // It has exact conversions only to its own integer types.
        Library.only(signed && width <= 64);
        return orNone(() -> switch (width) {
            case 8 -> a.byteValueExact();
            case 16 -> a.shortValueExact();
            case 32 -> a.intValueExact();
            default -> a.longValueExact();
        });
    }

    private static Object setBit(BigInteger a, int n, boolean flag) {
        return flag ? a.setBit(n) : a.clearBit(n);
    }

    private static Object format(BigInteger a, String spec) {
        Matcher parts = SPEC.matcher(spec);
        Library.only(parts.matches());
        String width = parts.group(5);
        // Formatter refuses these flags without a width.
        String padding = width.isEmpty() ? "" : (parts.group(1).equals("<") ? "-" : parts.group(4)) + width;
        return String.format(Locale.ROOT, "%" + parts.group(2) + parts.group(3) + padding + parts.group(6), a);
    }

    private static Object toRadix(BigInteger a, int radix) {
        // A radix out of range is documented to mean 10.
        Library.only(radix >= Character.MIN_RADIX);
        return a.toString(radix);
    }

    public static void main(String[] arguments) throws IOException {
        String name = "Java " + System.getProperty("java.version");
        new Library<>(name, BigInteger.class, BigIntegerAdapter::read, BigIntegerAdapter::write)
            .inPlace()
            // Both are documented to act as the cast from double to float does.
            .rounding("nearest")
            .roundingF32("nearest")
            .binary("add", BigInteger::add)
            .binary("sub", BigInteger::subtract)
            .binary("mul", BigInteger::multiply)
            // One object on both sides selects its squaring routines.
            .unary("sqr", a -> a.multiply(a))
            .unary("neg", BigInteger::negate)
            .unary("abs", BigInteger::abs)
            .binary("cmp", (a, b) -> Integer.signum(a.compareTo(b)))
            .binary("divrem", BigInteger::divideAndRemainder)
            .binary("div", BigInteger::divide)
            .binary("rem", BigInteger::remainder)
            .counted("shl", BigInteger::shiftLeft)
            .counted("shl@negative-count", (a, n) -> a.shiftRight(-n))
            .counted("shr", BigInteger::shiftRight)
            .counted("shr@negative-count", (a, n) -> a.shiftLeft(-n))
            .binary("and", BigInteger::and)
            .binary("and@andNot", (a, b) -> a.andNot(b.not()))
            .binary("or", BigInteger::or)
            .binary("xor", BigInteger::xor)
            .unary("not", BigInteger::not)
            .unary("bits", a -> a.abs().bitLength())
            .unary("ctz", BigInteger::getLowestSetBit)
            .unary("popcount", BigInteger::bitCount)
            .counted("bit", BigInteger::testBit)
            .call("setbit", o -> setBit(o.value(0), o.count(1), o.flag(2)))
            .call("setbit@flipBit", o -> {
                Library.only(o.value(0).testBit(o.count(1)) != o.flag(2));
                return o.value(0).flipBit(o.count(1));
            })
            .counted("pow", BigInteger::pow)
            .binary("negmod", (a, m) -> a.negate().mod(m))
            .call("mulmod", o -> o.value(0).multiply(o.value(1)).mod(o.value(2)))
            .call("powmod", o -> o.value(0).modPow(o.value(1), o.value(2)))
            .binary("invmod", (a, m) -> orNone(() -> a.modInverse(m)))
            .binary("gcd", BigInteger::gcd)
            .unary("sqrt", BigInteger::sqrt)
            .unary("sqrtrem", BigInteger::sqrtAndRemainder)
            .unary("isprime", n -> n.isProbablePrime(100))
            .call("narrow", o -> narrow(o.value(0), o.count(1), o.flag(2)))
            .unary("todec", a -> a.toString())
            .call("fromdec", o -> new BigInteger(o.text(0)))
            .counted("toradix", BigIntegerAdapter::toRadix)
            .call("format", o -> format(o.value(0), o.text(1)))
            .call("fromradix", o -> new BigInteger(o.text(0), o.count(1)))
            .unary("tobytes", BigInteger::toByteArray)
            .call("frombytes", o -> new BigInteger(o.bytes(0)))
            .call("fromubytes", o -> new BigInteger(1, o.bytes(0)))
            .unary("tof64", BigInteger::doubleValue)
            .unary("tof32", BigInteger::floatValue)
            .call("fromf64", o -> new BigDecimal(o.real(0)).toBigInteger())
            .serve();
    }
}
