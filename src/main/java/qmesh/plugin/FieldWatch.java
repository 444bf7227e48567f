package qmesh.plugin;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Notices the fields that users' code changes while it runs, final or not. One object serves all sensors, so such a
 * field gives a plausible result that is wrong. A table that stays as it was made is left alone.
 */
final class FieldWatch {
    private final Predicate<Class<?>> isUsers;
    private final List<Watched> unchanged = new ArrayList<>();
    private final Set<Class<?>> withWatchedStatics = new LinkedHashSet<>();
    private final List<Watched> changed = new ArrayList<>();

    /** @param holder null for a static field */
    private record Watched(Field field, @Nullable Object holder, long digest) {}

    FieldWatch(Predicate<Class<?>> isUsers) {
        this.isUsers = isUsers;
    }

    /** Notes what the fields of a model hold now, with the static ones of its classes and of its helpers. */
    synchronized void add(Object model, List<Class<?>> helpers) {
        for (Class<?> type = model.getClass(); type != null && isUsers.test(type); type = type.getSuperclass()) {
            watch(type, model);
            watch(type, null);
        }
        helpers.forEach(helper -> watch(helper, null));
    }

    private void watch(Class<?> type, @Nullable Object holder) {
        if (holder == null && !withWatchedStatics.add(type)) {
            return;
        }
        try {
            for (Field field : Contents.fieldsOf(type, holder == null)) {
                unchanged.add(new Watched(field, holder, Contents.digest(field, holder, isUsers)));
            }
        } catch (LinkageError needsAMissingClass) {
            // The run reports that, if it ever comes to use the class.
            return;
        }
    }

    /** Compares each field with what it held at first, and names all that have ever differed. */
    synchronized Optional<String> inspect() {
        unchanged.removeIf(each -> {
            boolean differs = Contents.digest(each.field(), each.holder(), isUsers) != each.digest();
            if (differs) {
                changed.add(each);
            }
            return differs;
        });
        List<String> names = changed.stream()
                .map(each -> each.field().getDeclaringClass().getName() + "."
                        + each.field().getName())
                .distinct()
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of((names.size() == 1 ? "the field " : "the fields ") + String.join(", ", names));
    }

    /** Empties the collections among the changed fields of the chosen classes, which must never run again. */
    synchronized void emptyChanged(Predicate<Class<?>> chosen) {
        inspect();
        changed.stream()
                .filter(each -> chosen.test(each.field().getDeclaringClass()))
                .forEach(FieldWatch::empty);
    }

    private static void empty(Watched watched) {
        try {
            Object value = watched.field().get(watched.holder());
            if (value instanceof Collection<?> items) {
                items.clear();
            } else if (value instanceof Map<?, ?> map) {
                map.clear();
            }
        } catch (IllegalAccessException | RuntimeException | LinkageError staysFull) {
            // The caller sees that the memory has not come back.
            return;
        }
    }
}
