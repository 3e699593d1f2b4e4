package org.mindose.steps;

import java.util.ArrayList;
import java.util.List;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;
import org.mindose.store.ComponentVersion;

/** Compares the plugins that a stored result used with those installed now. */
final class PluginChanges {
    private PluginChanges() {}

    /**
     * Returns a warning for each plugin that has changed, and refuses a missing one. A change is only a warning because
     * a rebuilt jar may well give the same values.
     *
     * @param result the stored result's name in messages
     */
    static List<Warning> warnings(List<ComponentVersion> used, Plugins installed, String result) {

        List<Warning> warnings = new ArrayList<>();
        for (ComponentVersion stamp : used) {
            InstalledPlugin current = installed.all().stream()
                    .filter(candidate -> candidate.id().equals(stamp.id()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(result + " needs the plugin '" + stamp.id() + "' (version "
                            + stamp.version() + "), which is not installed. Add its folder with --plugin-dir."));
            if (!current.sha256().equals(stamp.sha256()) && !current.continues().contains(stamp.sha256())) {
                warnings.add(Warning.of(
                        WarningCode.PLUGIN_CHANGED,
                        "The plugin '" + stamp.id() + "' has changed since the cohort was fitted (version "
                                + stamp.version() + " then, " + current.version()
                                + " now). If its formula or bounds changed, these doses are wrong."));
            }
        }
        return warnings;
    }
}
