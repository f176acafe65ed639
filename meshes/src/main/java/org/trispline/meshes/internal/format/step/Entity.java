package org.trispline.meshes.internal.format.step;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.meshes.internal.format.input.FilePlace;

/** One instance. A simple one has one part with all its values; a complex one has a part for each of its types. */
final class Entity implements FilePlace {
    /** One of an instance's values, which is checked as it is read. */
    record Value(Entity owner, Object content) {
        double number() {
            return as(Double.class, "a number");
        }

        double positive() {
            if (!(number() > 0)) {
                throw owner.damaged("has a size that is not positive");
            }
            return number();
        }

        int count() {
            if (number() != Math.rint(number()) || number() < 1 || number() > 1000) {
                throw owner.damaged("has a degree or a multiplicity that is no small whole number");
            }
            return (int) number();
        }

        String word() {
            return as(StepFile.Word.class, "a word").text();
        }

        boolean flag() {
            if (!word().matches("T|F|TRUE|FALSE")) {
                throw owner.damaged("has '" + word() + "' in place of .T. or .F.");
            }
            return word().startsWith("T");
        }

        Entity entity() {
            return owner.file.resolve(as(StepFile.Reference.class, "a reference"), owner);
        }

        /** Empty for a value that is left out. */
        Optional<Entity> optional() {
            return content instanceof StepFile.Word ? Optional.empty() : Optional.of(entity());
        }

        List<Value> list() {
            List<?> items = as(List.class, "a list");
            return items.stream().map(item -> new Value(owner, item)).toList();
        }

        List<Entity> entities() {
            return list().stream().map(Value::entity).toList();
        }

        private <T> T as(Class<T> type, String what) {
            if (!type.isInstance(content)) {
                throw owner.damaged("lacks " + what + " where it needs one");
            }
            return type.cast(content);
        }
    }

    private final StepFile file;
    private final long id;
    private final int line;
    private final Map<String, List<Object>> parts;

    Entity(StepFile file, long id, int line, Map<String, List<Object>> parts) {
        this.file = file;
        this.id = id;
        this.line = line;
        this.parts = parts;
    }

    /** The type of a simple instance, or all types of a complex one. */
    String type() {
        return String.join(" ", parts.keySet());
    }

    boolean is(String... types) {
        for (String type : types) {
            if (parts.containsKey(type)) {
                return true;
            }
        }
        return false;
    }

    /** This instance, which must be of one of some types. */
    Entity as(String... types) {
        if (!is(types)) {
            throw damaged("stands where " + types[0] + " belongs");
        }
        return this;
    }

    /** A value of a simple instance. */
    Value get(int index) {
        if (parts.size() > 1) {
            throw unsupported("instance");
        }
        return get(type(), 0, index);
    }

    /** A value that a type declares. In a simple instance, that many inherited ones come before. */
    Value get(String type, int inherited, int index) {
        List<Object> values = parts.size() == 1 ? parts.get(type()) : parts.get(type);
        int place = index + (parts.size() == 1 ? inherited : 0);
        if (values == null || place >= values.size()) {
            throw damaged("has too few values");
        }
        return new Value(this, values.get(place));
    }

    /** The values of all parts. */
    List<Value> values() {
        return parts.values().stream()
                .flatMap(values -> IntStream.range(0, values.size()).mapToObj(i -> new Value(this, values.get(i))))
                .toList();
    }

    @Override
    public InputException error(String message) {
        return file.error(line, message);
    }

    InputException damaged(String fault) {
        return error(this + " " + fault + ". The file is damaged: export the model again.");
    }

    InputException unsupported(String kind) {
        return error(this + " is a kind of " + kind
                + " that is not read. Convert the model's geometry to B-splines (NURBS) as you export it.");
    }

    @Override
    public String toString() {
        return "#" + id + " " + type();
    }
}
