import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The library's side of pellcheck's line protocol, for Java. See docs/adapters.md.
 *
 * <p>A call is named {@code operation} or {@code operation@form}. It returns a T, an Integer or
 * Long, a Boolean, a Double, a String, a byte[], an array of these, or null for {@code none}.
 * {@code tof32} returns a Float.
 */
final class Library<T> {
    private static final class Declined extends RuntimeException {
        private static final long serialVersionUID = 1;

        Declined() {
            super(null, null, false, false);
        }
    }

    /** An object of the library's type, with the digits that it stood for when last seen. */
    private record Held<V>(V value, String digits) {}

    /** The operands of a request, counted from 0. */
    final class Operands {
        private final String[] words;
        /** What a word such as {@code $1} stands for. */
        private final Map<String, Held<T>> named;
        private final List<Held<T>> handedOut = new ArrayList<>();
        /** How each operand was read, in the order in which the call took them. */
        private final List<Supplier<?>> readers = new ArrayList<>();
        /** For a timed call, those operands read beforehand. */
        private Object[] ready;
        private int taken;

        private Operands(String[] words, Map<String, Held<T>> named) {
            this.words = words;
            this.named = named;
        }

        @SuppressWarnings("unchecked")
        private <R> R take(int index, Function<String, R> reader) {
            if (ready != null) {
                return (R) ready[taken++];
            }
            String word = words[index + 1];
            readers.add(() -> reader.apply(word));
            return reader.apply(word);
        }

        String text(int index) {
            // The decoder is for web forms, in which a plus is a space.
            return take(index, word -> word.startsWith("=")
                ? URLDecoder.decode(word.substring(1).replace("+", "%2B"), StandardCharsets.UTF_8)
                : word);
        }

        T value(int index) {
            return take(index, word -> {
                if (index == 1 && promises.containsKey("modulus") && words[0].split("@")[0].equals("bigpow")) {
                    // This ends the adapter, where an exception would be blamed on the library.
                    throw new LinkageError("in a field, take the exponent of bigpow with `exponent(1)`");
                }
                Held<T> held = named.containsKey(word) ? named.get(word) : new Held<>(read.apply(word), word);
                handedOut.add(held);
                return held.value();
            });
        }

        /** Declines the request if the count is no int. */
        int count(int index) {
            long count = take(index, word -> Long.parseLong(word, 16));
            only(count <= Integer.MAX_VALUE);
            return (int) count;
        }

        /** The exponent of {@code bigpow} in a field, where it is no residue. */
        BigInteger exponent(int index) {
            return take(index, word -> new BigInteger(word, 16));
        }

        boolean flag(int index) {
            return count(index) != 0;
        }

        byte[] bytes(int index) {
            return take(index, word -> HexFormat.of().parseHex(word));
        }

        double real(int index) {
            return take(index, word -> Double.longBitsToDouble(Long.parseUnsignedLong(word, 16)));
        }
    }

    /** So many calls are timed together. */
    private static final int BATCH = 256;
    private static final Pattern NUMBER = Pattern.compile("(?!-0+$)-?[0-9a-fA-F]+");
    private static final Pattern PADDING = Pattern.compile("^(-?)0+(?=.)");

    private final String name;
    private final Class<T> type;
    private final Function<String, T> read;
    private final Function<T, String> write;
    private final Map<String, Function<Operands, Object>> calls = new LinkedHashMap<>();
    private int protocol = 3;
    /** The optional keys of {@code describe}, with their values in JSON. */
    private final Map<String, String> promises = new LinkedHashMap<>();
    private List<String> inPlace;
    /** What must hold between a result and a copy of it, by the fault if it does not. */
    private final Map<String, BiPredicate<T, T>> relations = new LinkedHashMap<>();
    /** The results of the last request, as {@code $1} and so on. */
    private Map<String, Held<T>> previous = Map.of();
    /** A timed call's result, so that the call cannot be optimised away. */
    private Object kept;

    /** The name includes the version; read and write convert hexadecimal. */
    Library(String name, Class<T> type, Function<String, T> read, Function<T, String> write) {
        this.name = name;
        this.type = type;
        this.read = read;
        this.write = write;
    }

    /** Answers the present request with {@code unsupported} unless the condition holds. */
    static void only(boolean condition) {
        if (!condition) {
            throw new Declined();
        }
    }

    /** 2 opts out of refusals, other spellings, reused results and a set rounding. By default, 3. */
    Library<T> protocol(int number) {
        if (number != 2 && number != 3) {
            throw new IllegalArgumentException("the protocol must be 2 or 3");
        }
        protocol = number;
        return this;
    }

    /** The kinds of request outside the domain that the library must refuse. By default, all. */
    Library<T> refuses(String... kinds) {
        return promise("refuses", jsonList(kinds));
    }

    /** The calls that promise not to throw. */
    Library<T> checked(String... names) {
        return promise("checked", jsonList(names));
    }

    /** For {@code tof64}: {@code nearest} or {@code toward-zero}. */
    Library<T> rounding(String mode) {
        return promise("rounding", '"' + mode + '"');
    }

    Library<T> roundingF32(String mode) {
        return promise("rounding_f32", '"' + mode + '"');
    }

    /** A fixed width. */
    Library<T> bits(int bits, boolean isSigned) {
        return promise("bits", "" + bits).promise("signed", "" + isSigned);
    }

    /** A cap on operands and results, for a library that does not wrap. */
    Library<T> maxBits(int bits) {
        return promise("max_bits", "" + bits);
    }

    /** Makes T a type of residues. */
    Library<T> modulus(BigInteger modulus) {
        return promise("modulus", '"' + modulus.toString(16) + '"');
    }

    /** Promises that {@code xgcd} gives the least coefficients. */
    Library<T> leastBezout() {
        return promise("least_bezout", "true");
    }

    /** Such as {@code 2^32}. */
    Library<T> limb(String limb) {
        return promise("limb", '"' + limb + '"');
    }

    /**
     * The calls that may change their operands. By default a call may change an operand that it
     * returns, and a form with {@code in-place} in its name may change any.
     */
    Library<T> inPlace(String... names) {
        inPlace = List.of(names);
        return this;
    }

    private Library<T> promise(String key, String json) {
        promises.put(key, json);
        return this;
    }

    private static String jsonList(String[] words) {
        return Stream.of(words).map(word -> '"' + word + '"').toList().toString();
    }

    Library<T> call(String call, Function<Operands, Object> body) {
        calls.put(call, body);
        return this;
    }

    Library<T> unary(String call, Function<T, Object> body) {
        return call(call, o -> body.apply(o.value(0)));
    }

    Library<T> binary(String call, BiFunction<T, T, Object> body) {
        return call(call, o -> body.apply(o.value(0), o.value(1)));
    }

    Library<T> counted(String call, BiFunction<T, Integer, Object> body) {
        return call(call, o -> body.apply(o.value(0), o.count(1)));
    }

    /** Answers requests until standard input ends. An exception becomes an error line. */
    void serve() throws IOException {
        findRelations();
        promise("times", "true");
        promise("source", '"' + new Throwable().getStackTrace()[1].getFileName() + '"');
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            System.out.println(answer(line.split(" ")));
        }
    }

    private String answer(String[] words) {
        var operands = new Operands(words, previous);
        previous = Map.of();
        String call = words[0];
        if (call.equals("hello")) {
            return name + " pellcheck/" + protocol;
        } else if (call.equals("describe")) {
            return describe();
        } else if (call.equals("time")) {
            return Objects.requireNonNullElse(attempt(() -> time(words)), "unsupported");
        }
        Map<String, Held<T>> results = new LinkedHashMap<>();
        String line;
        try {
            only(calls.containsKey(call));
            only(Stream.of(words).allMatch(w -> !w.startsWith("$") || operands.named.containsKey(w)));
            line = showAll(call.split("@")[0], calls.get(call).apply(operands), results);
        } catch (Declined declined) {
            return "unsupported";
        } catch (RuntimeException | AssertionError error) {
            line = "error " + error.toString().replace('\n', ' ');
            results.clear();
        }
        Optional<String> fault = firstFault(call, operands.handedOut, List.copyOf(results.values()));
        if (fault.isEmpty()) {
            previous = results;
        }
        return fault.map(text -> "fault " + text).orElse(line);
    }

    /** A first call shows whether the operands last. If not, each call gets new ones. */
    private String time(String[] request) {
        String[] words = Stream.of(request).skip(2).toArray(String[]::new);
        var first = new Operands(words, Map.of());
        Function<Operands, Object> body = calls.get(words[0]);
        List<Object> parts = partsOf(body.apply(first)).toList();
        boolean doLast = first.handedOut.stream().noneMatch(held -> operandFaults(held).count() > 0
            || mayChange(words[0], parts.stream().anyMatch(part -> part == held.value())));
        long total = 0;
        for (long left = Long.parseLong(request[1], 16); left > 0; left -= BATCH) {
            var batch = new Object[(int) Math.min(left, BATCH)][];
            for (int i = 0; i < batch.length; i++) {
                batch[i] = doLast && first.ready != null ? first.ready : first.readers.stream().map(Supplier::get).toArray();
                first.ready = batch[i];
            }
            first.handedOut.clear();
            long began = System.nanoTime();
            for (Object[] ready : batch) {
                first.ready = ready;
                first.taken = 0;
                kept = body.apply(first);
            }
            total += System.nanoTime() - began;
        }
        return Long.toHexString(total);
    }

    private String describe() {
        var forms = new LinkedHashMap<String, List<String>>();
        for (String call : calls.keySet()) {
            String[] parts = call.split("@");
            var ofOperation = forms.computeIfAbsent('"' + parts[0] + '"', key -> new ArrayList<>());
            if (parts.length > 1) {
                ofOperation.add('"' + parts[1] + '"');
            }
        }
        // Collections of quoted names print as JSON, but for the sign after a key.
        String formsJson = forms.toString().replace('=', ':');
        var json = new StringBuilder("{\"operations\": " + forms.keySet() + ", \"forms\": " + formsJson);
        promises.forEach((key, value) -> json.append(", \"" + key + "\": " + value));
        return json + "}";
    }

    private Stream<Object> partsOf(Object result) {
        return !type.isInstance(result) && result instanceof Object[] parts
            ? Stream.of(parts).flatMap(this::partsOf)
            : Collections.singleton(result).stream();
    }

    /** Adds the parts that are of the library's type to the results. */
    private String showAll(String operation, Object result, Map<String, Held<T>> results) {
        var shown = new ArrayList<String>();
        for (Object part : partsOf(result).toList()) {
            String word = show(operation, part);
            shown.add(word);
            // A wide product may lie outside the type's range.
            if (type.isInstance(part) && !operation.equals("mulwide")) {
                results.put("$" + shown.size(), new Held<>(type.cast(part), word));
            }
        }
        return String.join(" ", shown);
    }

    private String show(String operation, Object result) {
        if (result == null) {
            return "none";
        } else if (type.isInstance(result)) {
            return write.apply(type.cast(result));
        } else if (result instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (result instanceof Boolean flag) {
            return flag ? "1" : "0";
        } else if (operation.equals("tof32") && result instanceof Number real) {
            return Integer.toHexString(Float.floatToRawIntBits(real.floatValue()));
        } else if (result instanceof Double real) {
            return Long.toHexString(Double.doubleToRawLongBits(real));
        } else if (result instanceof Number number) {
            return Long.toString(number.longValue(), 16);
        } else if (operation.equals("format")) {
            return "=" + URLEncoder.encode((String) result, StandardCharsets.UTF_8).replace("+", "%20");
        }
        return (String) result;
    }

    /** Null if the action throws. */
    private static <R> R attempt(Supplier<R> action) {
        try {
            return action.get();
        } catch (RuntimeException | AssertionError error) {
            return null;
        }
    }

    private static boolean succeeds(Supplier<Boolean> test) {
        return Boolean.TRUE.equals(attempt(test));
    }

    private static String canonical(String digits) {
        return PADDING.matcher(String.valueOf(digits).toLowerCase(Locale.ROOT)).replaceFirst("$1");
    }

    private static String brief(String digits) {
        return (digits.length() > 40 ? digits.substring(0, 40) + "..." : digits).replace('\n', ' ');
    }

    /** What comes from Object goes by identity. */
    private boolean overrides(String method, Class<?>... parameters) {
        try {
            return read.apply("1").getClass().getMethod(method, parameters).getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException | RuntimeException error) {
            return false;
        }
    }

    private boolean comparesEqual(T a, T b) {
        var named = Map.of("$1", new Held<>(a, ""), "$2", new Held<>(b, ""));
        Object order = calls.get("cmp").apply(new Operands(new String[] {"cmp", "$1", "$2"}, named));
        return canonical(show("cmp", order)).equals("0");
    }

    private void findRelations() {
        if (overrides("equals", Object.class)) {
            relations.put("unnormalised the result is not equal to", Object::equals);
        }
        if (calls.containsKey("cmp") && !mayChange("cmp", false)) {
            relations.put("inconsistent the result does not compare equal to", this::comparesEqual);
        }
        if (overrides("hashCode")) {
            relations.put("inconsistent the result does not hash like", (a, b) -> a.hashCode() == b.hashCode());
        }
        relations.values().removeIf(holds -> !holdsForCopies(holds, "1"));
    }

    private boolean holdsForCopies(BiPredicate<T, T> holds, String digits) {
        return succeeds(() -> canonical(write.apply(read.apply(digits))).equals(canonical(digits))
            && holds.test(read.apply(digits), read.apply(digits)));
    }

    private boolean mayChange(String call, boolean isReturned) {
        return inPlace == null ? isReturned || call.contains("in-place") : inPlace.contains(call);
    }

    private Optional<String> firstFault(String call, List<Held<T>> operands, List<Held<T>> results) {
        Stream<String> changes = operands.stream()
            .filter(operand -> !mayChange(call, results.stream().anyMatch(r -> r.value() == operand.value())))
            .flatMap(this::operandFaults);
        return Stream.concat(changes, results.stream().flatMap(this::resultFaults)).findFirst();
    }

    private Stream<String> operandFaults(Held<T> operand) {
        String digits = operand.digits();
        String now = attempt(() -> write.apply(operand.value()));
        // A fault in reading or printing shows in a copy that no call has touched, too.
        if (canonical(now).equals(canonical(digits))
                || Objects.equals(now, attempt(() -> write.apply(read.apply(digits))))) {
            return Stream.empty();
        }
        return Stream.of("changed the operand " + brief(digits) + " is now " + brief(now == null ? "unprintable" : now));
    }

    private Stream<String> resultFaults(Held<T> result) {
        String digits = result.digits();
        // An empty line would pass for a slip of the adapter.
        if ("".equals(digits)) {
            return Stream.of("unnormalised the result prints as nothing");
        }
        // The tester itself reports other digits that are no number.
        T copy = attempt(() -> NUMBER.matcher(digits).matches() ? read.apply(digits) : null);
        if (copy == null) {
            return Stream.empty();
        }
        return relations.keySet().stream()
            .filter(fault -> {
                BiPredicate<T, T> holds = relations.get(fault);
                return !succeeds(() -> holds.test(result.value(), copy) && holds.test(copy, result.value()))
                    && holdsForCopies(holds, digits);
            })
            .map(fault -> fault + " a fresh copy of " + brief(digits));
    }
}
