package org.mindose.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.api.Measurement;

/** Gathers the arrays of a Stan program's data, element by element. */
final class StanData {
    private final Map<String, List<Object>> arrays = new HashMap<>();

    /** Returns the counts of wt, het and hom colonies, or zeros if there are none. */
    static List<Integer> colonies(Measurement measurement) {
        return Stream.of("wt", "het", "hom")
                .map(name -> measurement.values().getOrDefault(name, 0.0).intValue())
                .toList();
    }

    void add(String array, Object element) {
        arrays.computeIfAbsent(array, name -> new ArrayList<>()).add(element);
    }

    int size(String array) {
        return arrays.getOrDefault(array, List.of()).size();
    }

    /** Returns the arrays and the rest of the data. */
    Map<String, Object> with(Map<String, Object> rest) {
        Map<String, Object> all = new HashMap<>(arrays);
        all.putAll(rest);
        return all;
    }
}
