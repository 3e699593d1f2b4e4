package org.mindose.plugin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.mindose.api.Dynamics;
import org.mindose.api.ErrorModel;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.notice.BadInputException;
import org.mindose.store.Checksums;
import org.pf4j.DefaultPluginDescriptor;
import org.pf4j.DefaultPluginManager;
import org.pf4j.JarPluginLoader;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginDescriptorFinder;
import org.pf4j.PluginLoader;
import org.pf4j.PluginState;
import org.pf4j.PluginStatusProvider;
import org.pf4j.PluginWrapper;

/**
 * A strict version of PF4J's plugin manager, which also loads formula plugins. PF4J by itself logs a broken jar or
 * extension and continues, which would silently shrink the set of models. So this class loads the files one by one, and
 * every failure names its file.
 */
final class StrictPluginManager extends DefaultPluginManager {
    private static final String API_VERSION = Plugins.API_VERSION;
    private static final int MAX_CHECKSUM_LIST_BYTES = 1 << 16;

    StrictPluginManager() {
        setSystemVersion(API_VERSION);
    }

    static boolean isFormula(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
    }

    InstalledPlugin install(Path file) {
        try {
            return isFormula(file) ? installFormula(file) : installJar(file);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            LibraryCheck.refuseMissing(file, e);
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new BadInputException(
                    file + " cannot be loaded as a plugin (" + cause + "). Build it again for Java 17, or remove it.",
                    e);
        }
    }

    private InstalledPlugin installFormula(Path file) throws IOException {
        PluginWrapper plugin = start(file);
        return installed(plugin, List.of(FormulaFile.read(file).extension()));
    }

    private InstalledPlugin installJar(Path file) throws IOException, ReflectiveOperationException {
        try (JarFile jar = new JarFile(file.toFile())) {
            LibraryCheck.requireSelfContained(file, jar);
            for (JarEntry entry : jar.stream().toList()) {
                if (entry.getName().matches("org/(mindose/api|pf4j)/.*\\.class")) {
                    throw new BadInputException(file + " bundles a copy of the API (" + entry.getName()
                            + "). Give the API the scope 'provided', and build it again.");
                }
            }
        }
        PluginWrapper plugin = start(file);
        List<Object> extensions = new ArrayList<>();
        for (String name : new TreeSet<>(getExtensionClassNames(plugin.getPluginId()))) {
            Object extension = plugin.getPluginClassLoader()
                    .loadClass(name)
                    .getConstructor()
                    .newInstance();
            if (!(extension instanceof Shape
                    || extension instanceof Dynamics
                    || extension instanceof ErrorModel
                    || extension instanceof ObservationModel)) {
                throw new BadInputException(
                        file + ": " + name
                                + " is neither a Shape, Dynamics, an ErrorModel nor an ObservationModel. Implement one, or remove its @Extension.");
            }
            extensions.add(extension);
        }
        if (extensions.isEmpty()) {
            throw new BadInputException(
                    file
                            + " offers no shape, dynamics or observation model. Mark its class with @Extension, and compile with PF4J's annotation processor.");
        }
        return installed(plugin, extensions);
    }

    private PluginWrapper start(Path file) {
        PluginDescriptor descriptor = getPluginDescriptorFinder().find(file);
        PluginWrapper earlier = getPlugin(descriptor.getPluginId());
        if (earlier != null) {
            throw new BadInputException(file + ": the name '" + descriptor.getPluginId() + "' is already taken by "
                    + earlier.getPluginPath() + ". Rename or remove one of them.");
        }
        String requires = descriptor.getRequires().strip();
        if (!allowsThisApi(requires)) {
            throw new BadInputException(file + " asks for API version '" + requires + "', but this is " + API_VERSION
                    + ". Build it against this API, with 'Plugin-Requires: " + API_VERSION + "' in its manifest.");
        }
        PluginWrapper plugin = getPlugin(loadPlugin(file));
        if (startPlugin(plugin.getPluginId()) != PluginState.STARTED) {
            throw new BadInputException(
                    file + " did not start (" + plugin.getFailedException() + "). Fix or remove it.");
        }
        return plugin;
    }

    /**
     * Says whether a plugin's {@code Plugin-Requires} allows this version of the API. A bare version is the one that
     * the plugin was built against, and allows later ones up to the next major version. A plugin must state some
     * requirement.
     */
    private boolean allowsThisApi(String requires) {
        if (requires.isEmpty() || requires.equals("*")) {
            return false;
        }
        String constraint = requires.matches("\\d+\\.\\d+\\.\\d+") ? "^" + requires : requires;
        return getVersionManager().checkVersionConstraint(API_VERSION, constraint);
    }

    private static InstalledPlugin installed(PluginWrapper plugin, List<Object> extensions) throws IOException {
        String sha256 = Checksums.of(Files.readAllBytes(plugin.getPluginPath()));
        return new InstalledPlugin(
                plugin.getPluginPath(),
                plugin.getPluginId(),
                plugin.getDescriptor().getVersion(),
                sha256,
                "mindose".equals(plugin.getDescriptor().getProvider()),
                earlierChecksums(plugin.getPluginPath()),
                ofKind(Shape.class, extensions),
                ofKind(Dynamics.class, extensions),
                ofKind(ErrorModel.class, extensions),
                ofKind(ObservationModel.class, extensions));
    }

    private static <T> List<T> ofKind(Class<T> kind, List<Object> extensions) {
        return extensions.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Reads the checksums for {@link InstalledPlugin#continues}. */
    private static List<String> earlierChecksums(Path file) throws IOException {
        if (isFormula(file)) {
            return List.of();
        }
        try (ZipFile jar = new ZipFile(file.toFile())) {
            ZipEntry entry = jar.getEntry("META-INF/continues.sha256");
            if (entry == null) {
                return List.of();
            }
            String text = new String(
                    jar.getInputStream(entry).readNBytes(MAX_CHECKSUM_LIST_BYTES), StandardCharsets.US_ASCII);
            return Pattern.compile("\\p{XDigit}{64}")
                    .matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .toList();
        }
    }

    @Override
    protected PluginDescriptorFinder createPluginDescriptorFinder() {
        return new ManifestPluginDescriptorFinder() {
            @Override
            public PluginDescriptor find(Path file) {
                if (!isFormula(file)) {
                    return super.find(file);
                }
                FormulaFile content = FormulaFile.read(file);
                return new DefaultPluginDescriptor(
                        content.id(), "", "org.pf4j.Plugin", content.version(), API_VERSION, "", "");
            }
        };
    }

    @Override
    protected PluginLoader createPluginLoader() {
        return new JarPluginLoader(this) {
            @Override
            public ClassLoader loadPlugin(Path file, PluginDescriptor descriptor) {
                return isFormula(file)
                        ? new PluginClassLoader(pluginManager, descriptor, StrictPluginManager.class.getClassLoader())
                        : super.loadPlugin(file, descriptor);
            }
        };
    }

    /** Enables every plugin. PF4J's default would read a list of disabled plugins from the working folder. */
    @Override
    protected PluginStatusProvider createPluginStatusProvider() {
        return new PluginStatusProvider() {
            @Override
            public boolean isPluginDisabled(String id) {
                return false;
            }

            @Override
            public void disablePlugin(String id) {}

            @Override
            public void enablePlugin(String id) {}
        };
    }
}
