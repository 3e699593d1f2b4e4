package org.mindose.store;

/** The subject under which the manual lists a {@link ResultTable}. */
public enum TableGroup {
    ADVICE_AND_FORECASTS("Advice and forecasts"),
    DOSE_ESTIMATES("Doses"),
    MODELS("Models"),
    BACKTESTS_AND_TRIALS("Backtests and trials"),
    STUDIES("Studies");

    private final String title;

    TableGroup(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
