import java.io.IOException;
import java.math.BigInteger;

/** Mock FAULT: the library of mock.mjs on the Java loop. */
final class Mock {
    private static String fault;

    private BigInteger n;
    private final String mark;

    private Mock(BigInteger n, String mark) {
        this.n = n;
        this.mark = mark;
    }

    private BigInteger plusOneIf(String wanted) {
        return mark.equals(wanted) ? n.add(BigInteger.ONE) : n;
    }

    private boolean differs(Mock other, String wanted) {
        return mark.equals(wanted) != other.mark.equals(wanted);
    }

    @Override
    public boolean equals(Object object) {
        return object instanceof Mock other && n.equals(other.n) && !differs(other, "unnormalised");
    }

    @Override
    public int hashCode() {
        return plusOneIf("hash").hashCode();
    }

    private Mock add(Mock other) {
        BigInteger sum = plusOneIf("reused").add(other.n);
        boolean isMarked = sum.mod(BigInteger.valueOf(7)).intValue() == 5 || fault.equals("reused") && !sum.testBit(0);
        String sumMark = isMarked ? fault : "none";
        if (sumMark.equals("changed")) {
            other.n = other.n.add(BigInteger.ONE);
        }
        return new Mock(sum, sumMark);
    }

    private String write() {
        return mark.equals("blank") ? "" : n.toString(16);
    }

    private Mock assign(Mock other) {
        n = n.add(other.n);
        return this;
    }

    private int compare(Mock other) {
        return n.equals(other.n) && differs(other, "order") ? 1 : n.compareTo(other.n);
    }

    private Mock divide(Mock other) {
        boolean isAccepted = fault.equals("accepted") && other.n.signum() == 0;
        return new Mock(isAccepted ? BigInteger.ZERO : n.divide(other.n), "none");
    }

    public static void main(String[] arguments) throws IOException {
        fault = arguments[0];
        var library = new Library<>(
            "mock 1.0", Mock.class, hex -> new Mock(new BigInteger(hex, 16), "none"), Mock::write);
        if (fault.equals("opt-out")) {
            library.protocol(2);
        }
        library.binary("add", Mock::add)
            .binary("add@assign", Mock::assign)
            .binary("cmp", Mock::compare)
            .binary("div", Mock::divide)
            .serve();
    }
}
