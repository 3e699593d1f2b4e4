package org.mindose.population;

import java.util.List;
import org.mindose.api.Clone;

/** The discrete part of a patient's state: their clones, and whether they belong to the {@link ResistantClass}. */
public record Subgroup(List<Clone> clones, boolean resistant) {}
