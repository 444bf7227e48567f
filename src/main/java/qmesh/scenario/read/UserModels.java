package qmesh.scenario.read;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.fault.Settings;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.plugin.UserCode;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.HeapReserve;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.Setting;

/** Makes instances of the fault models and algorithms that users write. */
final class UserModels {
    private final UserCode userCode;
    private final Plugins plugins;
    private final List<String> warnings;

    /** A class is judged once, however many rules name it. */
    private final Set<Class<?>> inspected = new HashSet<>();

    UserModels(UserCode userCode, List<String> warnings) {
        this.userCode = userCode;
        plugins = userCode.plugins();
        this.warnings = warnings;
    }

    boolean has(Setting type) {
        return find(type).isPresent();
    }

    /** An instance of the class that {@code type} names in a rule or in {@code learning.algorithm}. */
    <M> M create(Class<M> kind, Setting setting, Settings settings, Set<String> builtIn) {
        return kind.cast(create(List.of(kind), setting, settings, builtIn));
    }

    /** The same for a class that may implement any of several interfaces. */
    Object create(List<Class<?>> kinds, Setting setting, Settings settings, Set<String> builtIn) {
        Setting type = setting.get("type");
        Class<?> model = find(type).orElseThrow(() -> unknown(type, builtIn));
        if (kinds.stream().noneMatch(kind -> kind.isAssignableFrom(model))) {
            throw type.error("the class does not implement "
                    + kinds.stream().map(Class::getName).collect(Collectors.joining(" or ")));
        }
        Constructor<?> constructor;
        try {
            constructor = constructor(model, type);
            if (inspected.add(model)) {
                warnAboutFields(model);
            }
        } catch (LinkageError e) {
            throw type.error("the class needs one that no --plugin holds: " + e.getMessage());
        }
        userCode.add(model);
        return guarded(() -> construct(constructor, setting, settings));
    }

    /** Does work that calls a model, which may never return. */
    <T> T guarded(Supplier<T> work) {
        AbandonedWork outOfMemory = AbandonedWork.forFullHeap(userCode.outOfMemory());
        try {
            return userCode.guarded(work);
        } catch (RuntimeException | Error e) {
            if (HeapReserve.canRescue(e)) {
                throw outOfMemory;
            }
            throw e;
        }
    }

    /** Takes a model that is ready to run, and whose fields should not change any more. */
    <M> M watched(M model) {
        userCode.watchFields(model);
        return model;
    }

    /** The end of a refusal, since a field that changes is often its cause; empty if none has. */
    String aboutChangedFields() {
        return userCode.inspectFields()
                .map(fields -> " (it changed " + fields + ")")
                .orElse("");
    }

    private static Object construct(Constructor<?> constructor, Setting setting, Settings settings) {
        Setting type = setting.get("type");
        try {
            return constructor.getParameterCount() == 0 ? constructor.newInstance() : constructor.newInstance(settings);
        } catch (InvocationTargetException | Error e) {
            // A static initializer's failure comes as an Error.
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof InputException refusal) {
                throw refusal;
            }
            throw new ModelFailure(setting.key() + " (" + type.text() + "): its constructor", cause);
        } catch (ReflectiveOperationException e) {
            throw type.error("the class cannot be created: " + e);
        }
    }

    private Optional<Class<?>> find(Setting type) {
        return type.reading(() -> plugins.find(type.text()));
    }

    private InputException unknown(Setting type, Set<String> builtIn) {
        String name = type.text();
        Set<String> types = new TreeSet<>(builtIn);
        String hint = plugins.classNames().stream()
                .filter(className -> className.endsWith("." + name))
                .findFirst()
                .map(className -> "; did you mean " + className + "?")
                .orElseGet(() -> Keys.hint(
                        name,
                        Stream.concat(types.stream(), plugins.classNames().stream())
                                .toList()));
        return type.error("unknown type: it is none of " + String.join(", ", types)
                + ", and no class of that name was given with --plugin" + hint);
    }

    private static Constructor<?> constructor(Class<?> model, Setting type) {
        if (Modifier.isAbstract(model.getModifiers())) {
            throw type.error("the class is abstract");
        }
        return Arrays.stream(model.getConstructors())
                .filter(constructor -> constructor.getParameterCount() == 0
                        || Arrays.equals(constructor.getParameterTypes(), new Class<?>[] {Settings.class}))
                .filter(Constructor::trySetAccessible)
                .max(Comparator.comparingInt(Constructor::getParameterCount))
                .orElseThrow(() ->
                        type.error("the class needs a public constructor that takes qmesh.fault.Settings or nothing"));
    }

    private void warnAboutFields(Class<?> model) {
        List<String> changeable = new ArrayList<>();
        for (Class<?> owner = model; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isFinal(field.getModifiers()) && !field.isSynthetic()) {
                    changeable.add(field.getName());
                }
            }
        }
        if (!changeable.isEmpty()) {
            warnings.add(model.getName() + " has fields that are not final (" + String.join(", ", changeable)
                    + "): if they change, runs will not repeat and checkpoints will miss them;"
                    + " keep what changes in state()");
        }
    }
}
