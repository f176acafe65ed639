package org.trispline.cli.build.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** One lambda of each kind. It gives their results, and the classes of two of them. */
public final class Sample extends ArrayList<Object> implements Supplier<List<Object>> {
    private final String name = "field";

    private record Secret(int value) {
        private Secret {}

        Supplier<String> owner(Sample sample) {
            return () -> sample.name + value;
        }
    }

    private interface Greeter {
        String greeting();

        default Supplier<String> repeated(int times) {
            return () -> greeting().repeat(times);
        }
    }

    @Override
    public List<Object> get() {
        capture(1L << 40, 0.5, 'c');
        refer();
        convert();
        Supplier<String> plain = () -> name;
        Supplier<String> serializable = (Supplier<String> & Serializable) () -> name;
        return List.of(List.copyOf(this), plain.getClass(), serializable.getClass());
    }

    private void capture(long wide, double half, char letter) {
        Function<String, Supplier<String>> nested = text -> () -> text + wide + half + letter + name;
        add(nested.apply("text").get());
        add(new Secret(7).owner(this).get());
        Greeter greeter = () -> "ha";
        add(greeter.repeated(2).get());
    }

    private void refer() {
        IntFunction<Secret> constructor = Secret::new;
        IntFunction<double[]> array = double[]::new;
        BiFunction<List<String>, Integer, String> unbound = List::get;
        Supplier<Integer> inherited = super::size;
        add(constructor.apply(3).value());
        add(array.apply(4).length);
        add(unbound.apply(List.of("a", "b"), 1));
        add(inherited.get());
    }

    private void convert() {
        IntToDoubleFunction widened = Math::sqrt;
        ToDoubleFunction<Integer> unboxed = Math::sqrt;
        ToLongFunction<Character> letter = Long::reverse;
        ToLongFunction<List<Integer>> generic = List::size;
        Predicate<Supplier<Boolean>> truth = Supplier::get;
        AtomicLong sum = new AtomicLong();
        LongConsumer dropsLong = sum::addAndGet;
        Consumer<Object> dropsBoolean = this::add;
        dropsLong.accept(5);
        dropsBoolean.accept(sum.get());
        add(widened.applyAsDouble(9) + unboxed.applyAsDouble(16));
        add(Long.reverse(letter.applyAsLong('A')) + generic.applyAsLong(List.of(1, 2)));
        add(truth.test(() -> true));
    }
}
