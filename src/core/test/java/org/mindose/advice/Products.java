package org.mindose.advice;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.Fixtures;

/** The bundled products, for tests. */
final class Products {
    static final List<Product> ALL = Fixtures.rows("data/products.csv").stream()
            .map(row -> new Product(
                    row.get("product"),
                    numbers(row.get("injections")),
                    numbers(row.get("intervals")),
                    Fixtures.number(row, "starting_injection")))
            .toList();

    private Products() {}

    private static List<Double> numbers(String cell) {
        return Stream.of(cell.split(" ", -1)).map(Double::valueOf).toList();
    }
}
