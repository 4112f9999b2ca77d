import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The library's side of pellcheck's line protocol, for Java. See docs/adapters.md.
 *
 * <p>A call is named {@code operation} or {@code operation@form}. It returns a T, an Integer or
 * Long, a Boolean, a Double, a String, a byte[], an array of these, or null for {@code none}.
 */
final class Library<T> {
    private static final class Declined extends RuntimeException {
        private static final long serialVersionUID = 1;

        Declined() {
            super(null, null, false, false);
        }
    }

    /** The operands of a request, counted from 0. */
    final class Operands {
        private final String[] words;

        private Operands(String[] words) {
            this.words = words;
        }

        String text(int index) {
            return words[index + 1];
        }

        T value(int index) {
            return read.apply(text(index));
        }

        /** Declines the request if the count is no int. */
        int count(int index) {
            long count = Long.parseLong(text(index), 16);
            only(count <= Integer.MAX_VALUE);
            return (int) count;
        }

        boolean flag(int index) {
            return count(index) != 0;
        }

        byte[] bytes(int index) {
            return HexFormat.of().parseHex(text(index));
        }

        double real(int index) {
            return Double.longBitsToDouble(Long.parseUnsignedLong(text(index), 16));
        }
    }

    private final String name;
    private final Class<T> type;
    private final Function<String, T> read;
    private final Function<T, String> write;
    private final Map<String, Function<Operands, Object>> calls = new LinkedHashMap<>();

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
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            System.out.println(answer(line.split(" ")));
        }
    }

    private String answer(String[] words) {
        try {
            return switch (words[0]) {
                case "hello" -> name + " pellcheck/2";
                case "describe" -> describe();
                default -> {
                    only(calls.containsKey(words[0]));
                    yield show(calls.get(words[0]).apply(new Operands(words)));
                }
            };
        } catch (Declined declined) {
            return "unsupported";
        } catch (RuntimeException | AssertionError error) {
            return "error " + error.toString().replace('\n', ' ');
        }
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
        return "{\"operations\": " + forms.keySet() + ", \"forms\": " + formsJson + "}";
    }

    private String show(Object result) {
        if (result == null) {
            return "none";
        } else if (type.isInstance(result)) {
            return write.apply(type.cast(result));
        } else if (result instanceof Object[] parts) {
            return Stream.of(parts).map(this::show).collect(Collectors.joining(" "));
        } else if (result instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (result instanceof Boolean flag) {
            return flag ? "1" : "0";
        } else if (result instanceof Double real) {
            return Long.toHexString(Double.doubleToRawLongBits(real));
        } else if (result instanceof Number number) {
            return Long.toString(number.longValue(), 16);
        }
        return (String) result;
    }
}
