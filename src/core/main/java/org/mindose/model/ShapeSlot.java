package org.mindose.model;

import java.util.List;
import java.util.Locale;
import org.mindose.api.Clone;
import org.mindose.api.Target;

/**
 * One of the four places for a shape in the paper's models: Δ or γ of one clone. The order is that of the tables'
 * columns.
 */
public enum ShapeSlot {
    DELTA_HOM(Target.DELTA, Clone.HOM),
    DELTA_HET(Target.DELTA, Clone.HET),
    GAMMA_HOM(Target.GAMMA, Clone.HOM),
    GAMMA_HET(Target.GAMMA, Clone.HET);

    public static final List<ShapeSlot> ALL = List.of(values());

    private final Target target;
    private final Clone owner;

    ShapeSlot(Target target, Clone owner) {
        this.target = target;
        this.owner = owner;
    }

    public static ShapeSlot of(Target target, Clone clone) {
        if (target == Target.DELTA) {
            return clone == Clone.HOM ? DELTA_HOM : DELTA_HET;
        }
        return clone == Clone.HOM ? GAMMA_HOM : GAMMA_HET;
    }

    /** Returns a model's four shape names, with {@code absent} in the slots of a clone that is not present. */
    public static List<String> present(List<String> shapes, List<Clone> clones) {
        return ALL.stream()
                .map(slot -> clones.contains(slot.owner) ? slot.in(shapes) : "absent")
                .toList();
    }

    /** Returns this slot's entry in a list that has one for each slot. */
    public String in(List<String> shapes) {
        return shapes.get(ALL.indexOf(this));
    }

    public Target target() {
        return target;
    }

    public Clone owner() {
        return owner;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
