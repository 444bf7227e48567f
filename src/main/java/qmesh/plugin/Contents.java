package qmesh.plugin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A digest of all that a field leads to. It looks into arrays, collections, counters and the user's own objects. */
final class Contents {
    /** Of a larger structure, only so many objects count. An array of numbers is one. */
    private static final int MOST_OBJECTS = 200_000;

    private static final long ODD_MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final Predicate<Class<?>> isUsers;
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Object> waiting = new ArrayDeque<>();
    private int objects;
    private long digest;

    private Contents(Predicate<Class<?>> isUsers) {
        this.isUsers = isUsers;
    }

    /** @param holder null for a static field */
    static long digest(Field field, @Nullable Object holder, Predicate<Class<?>> isUsers) {
        Contents contents = new Contents(isUsers);
        try {
            contents.reach(field.get(holder));
            while (!contents.waiting.isEmpty()) {
                contents.open(contents.waiting.remove());
            }
        } catch (IllegalAccessException | RuntimeException | LinkageError unreadable) {
            // A collection fails like this while another thread changes it, and its digest should then differ.
            return ~contents.digest;
        }
        return contents.digest;
    }

    /** Those that a class declares, apart from the compiler's own that hold no value of the user's. */
    static List<Field> fieldsOf(Class<?> type, boolean statics) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
                .filter(field -> !(statics && field.isSynthetic()) && field.trySetAccessible())
                .toList();
    }

    private void reach(@Nullable Object value) {
        if (++objects > MOST_OBJECTS) {
            return;
        }
        if (value == null) {
            add(0);
        } else if (value instanceof Number number) {
            add(Double.doubleToLongBits(number.doubleValue()));
            add(number.longValue());
        } else if (value instanceof CharSequence || value instanceof Boolean || value instanceof Character) {
            add(value.toString().hashCode());
        } else if (seen.add(value)) {
            waiting.add(value);
        }
    }

    private void open(Object value) throws IllegalAccessException {
        if (value instanceof double[] numbers) {
            Arrays.stream(numbers).forEach(number -> add(Double.doubleToLongBits(number)));
        } else if (value instanceof Object[] items) {
            Arrays.stream(items).forEach(this::reach);
        } else if (value.getClass().isArray()) {
            add(Arrays.deepHashCode(new Object[] {value}));
        } else if (value instanceof Collection<?> items) {
            add(items.size());
            items.stream().limit(MOST_OBJECTS).forEach(this::reach);
        } else if (value instanceof Map<?, ?> map) {
            open(map.keySet());
            open(map.values());
        } else if (value instanceof AtomicReference<?> reference) {
            reach(reference.get());
        } else if (value instanceof Optional<?> optional) {
            reach(optional.orElse(null));
        } else if (value instanceof INDArray array) {
            open(array.data().asDouble());
        } else if (value instanceof Random random && !isUsers.test(value.getClass())) {
            open(serialized(random));
        } else if (value instanceof BitSet || value.getClass().getPackageName().endsWith("concurrent.atomic")) {
            add(value.toString().hashCode());
        } else if (value instanceof Enum<?> constant) {
            add(constant.ordinal());
        }
        for (Class<?> type = value.getClass(); type != null && isUsers.test(type); type = type.getSuperclass()) {
            for (Field field : fieldsOf(type, false)) {
                reach(field.get(value));
            }
        }
    }

    /** A generator shows its state in no other way. */
    private static byte[] serialized(Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(random);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void add(long bits) {
        digest = Long.rotateLeft((digest ^ bits) * ODD_MULTIPLIER, Integer.SIZE - 1) + 1;
    }
}
