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
import org.mindose.notice.Refusal;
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
 * PF4J's manager, made strict. By itself it logs a broken jar or extension and carries on, which would shrink the model
 * space in silence; so files are loaded one by one here, and every failure names its file.
 */
final class Loader extends DefaultPluginManager {
    private static final String API_VERSION = Plugins.API_VERSION;

    Loader() {
        setSystemVersion(API_VERSION);
    }

    static boolean isFormula(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
    }

    Installed install(Path file) {
        try {
            return isFormula(file) ? installFormula(file) : installJar(file);
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            Libraries.refuseMissing(file, e);
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new Refusal(
                    file + " cannot be loaded as a plugin (" + cause + "). Build it again for Java 17, or remove it.",
                    e);
        }
    }

    private Installed installFormula(Path file) throws IOException {
        PluginWrapper plugin = start(file);
        return installed(plugin, List.of(FormulaFile.read(file).extension()));
    }

    private Installed installJar(Path file) throws IOException, ReflectiveOperationException {
        try (JarFile jar = new JarFile(file.toFile())) {
            Libraries.requireSelfContained(file, jar);
            jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.matches("org/(mindose/api|pf4j)/.*\\.class"))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new Refusal(file + " bundles a copy of the API (" + name
                                + "). Give the API the scope 'provided', and build it again.");
                    });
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
                throw new Refusal(
                        file + ": " + name
                                + " is neither a Shape, Dynamics, an ErrorModel nor an ObservationModel. Implement one, or remove its @Extension.");
            }
            extensions.add(extension);
        }
        if (extensions.isEmpty()) {
            throw new Refusal(
                    file
                            + " offers no shape, dynamics or observation model. Mark its class with @Extension, and compile with PF4J's annotation processor.");
        }
        return installed(plugin, extensions);
    }

    private PluginWrapper start(Path file) {
        PluginDescriptor descriptor = getPluginDescriptorFinder().find(file);
        PluginWrapper rival = getPlugin(descriptor.getPluginId());
        if (rival != null) {
            throw new Refusal(file + ": the name '" + descriptor.getPluginId() + "' is already taken by "
                    + rival.getPluginPath() + ". Rename or remove one of them.");
        }
        String requires = descriptor.getRequires().strip();
        // A bare version is the one that the plugin was built against, and holds until the next major version.
        boolean fits = requires.matches("\\d+\\.\\d+\\.\\d+")
                ? getVersionManager().checkVersionConstraint(API_VERSION, "^" + requires)
                : !requires.equals("*")
                        && !requires.isEmpty()
                        && getVersionManager().checkVersionConstraint(API_VERSION, requires);
        if (!fits) {
            throw new Refusal(file + " asks for API version '" + requires + "', but this is " + API_VERSION
                    + ". Build it against this API, with 'Plugin-Requires: " + API_VERSION + "' in its manifest.");
        }
        PluginWrapper plugin = getPlugin(loadPlugin(file));
        if (startPlugin(plugin.getPluginId()) != PluginState.STARTED) {
            throw new Refusal(file + " did not start (" + plugin.getFailedException() + "). Mend or remove it.");
        }
        return plugin;
    }

    private static Installed installed(PluginWrapper plugin, List<Object> extensions) throws IOException {
        String sha256 = Checksums.of(Files.readAllBytes(plugin.getPluginPath()));
        return new Installed(
                plugin.getPluginPath(),
                plugin.getPluginId(),
                plugin.getDescriptor().getVersion(),
                sha256,
                "mindose".equals(plugin.getDescriptor().getProvider()),
                continued(plugin.getPluginPath()),
                ofKind(Shape.class, extensions),
                ofKind(Dynamics.class, extensions),
                ofKind(ErrorModel.class, extensions),
                ofKind(ObservationModel.class, extensions));
    }

    private static <T> List<T> ofKind(Class<T> kind, List<Object> extensions) {
        return extensions.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static List<String> continued(Path file) throws IOException {
        if (isFormula(file)) {
            return List.of();
        }
        try (ZipFile jar = new ZipFile(file.toFile())) {
            ZipEntry entry = jar.getEntry("META-INF/continues.sha256");
            return entry == null
                    ? List.of()
                    : Pattern.compile("\\p{XDigit}{64}")
                            .matcher(new String(
                                    jar.getInputStream(entry).readNBytes(1 << 16), StandardCharsets.US_ASCII))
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
                        ? new PluginClassLoader(pluginManager, descriptor, Loader.class.getClassLoader())
                        : super.loadPlugin(file, descriptor);
            }
        };
    }

    /** PF4J would read a list of disabled plugins from the working folder. */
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
