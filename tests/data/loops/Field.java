import java.math.BigInteger;

/** Residues modulo 65521. Its one fault is that 0 has an inverse. */
final class Field {
    public static void main(String[] args) throws Exception {
        BigInteger m = BigInteger.valueOf(65521);
        new Library<>("field 1.0", BigInteger.class, hex -> new BigInteger(hex, 16), a -> a.toString(16))
            .modulus(m)
            .call("bigpow", o -> o.value(0).modPow(o.exponent(1), m))
            .call("inv", o -> o.value(0).modPow(BigInteger.valueOf(65519), m))
            .call("reduce", o -> new BigInteger(1, o.bytes(0)).mod(m))
            .serve();
    }
}
