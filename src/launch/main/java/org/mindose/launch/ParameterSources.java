package org.mindose.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Names;

/**
 * Tells a site's own parameters from misspellings. Nextflow hands over all parameters as one map, so where each came
 * from is read off the command line, the parameters file and the configuration files.
 */
public final class ParameterSources {
    private static final Pattern FLAG = Pattern.compile("(?<!\\S)--([\\w-]+)");
    private static final Pattern KEY = Pattern.compile("([\\w-]+)[\"']?\\s*:");
    private static final Pattern READ = Pattern.compile("\\bparams\\.(\\w++)(?!\\s*=[^=~])");
    private static final Pattern INCLUDE = Pattern.compile("includeConfig\\W*?[\"']([^\"'$]+)[\"']");
    private static final Pattern PARAMS_FILE = Pattern.compile("(?<!\\S)-params-file[ =]");
    /** What nf-core's site configurations say about themselves. */
    private static final String DESCRIPTIVE = "config_profile_";
    /** From this length on, a name two edits from a known one is taken for it. */
    private static final int LONG_NAME = 8;

    private final Launch launch;
    private final Set<String> typed = new HashSet<>();
    private final Set<String> readByConfiguration = new HashSet<>();

    public ParameterSources(Launch launch) {
        this.launch = launch;
        found(FLAG, launch.commandLine()).forEach(name -> typed.add(plain(name)));
        found(KEY, parametersFile()).forEach(name -> typed.add(plain(name)));
        Set<Path> seen = new HashSet<>();
        launch.configFiles().forEach(file -> scan(launch.resolve(file), seen));
    }

    /** Says whether a parameter was given for this run: on the command line or in a parameters file. */
    boolean isTyped(String name) {
        return typed.contains(plain(name));
    }

    /** Returns the parameters that are meant for mindose, misspelt ones included, and notes those that nothing uses. */
    public Map<String, String> ours(Collection<String> known, Consumer<String> note) {
        Map<String, String> ours = new TreeMap<>();
        List<String> unused = new ArrayList<>();
        new TreeMap<>(launch.parameters()).forEach((name, value) -> {
            boolean theSites = readByConfiguration.contains(name) || name.startsWith(DESCRIPTIVE);
            if (known.contains(name) || (!theSites && (isTyped(name) || resemblesOneOf(known, name)))) {
                ours.put(name, value);
            } else if (!theSites) {
                unused.add(name);
            }
        });
        if (!unused.isEmpty()) {
            note.accept("The configuration sets parameters that mindose does not have: " + Names.some(unused) + ".");
        }
        return ours;
    }

    private static boolean resemblesOneOf(Collection<String> known, String name) {
        String plain = plain(name);
        int edits = plain.length() >= LONG_NAME ? 2 : 1;
        return known.stream()
                .map(ParameterSources::plain)
                .anyMatch(other -> Names.distance(plain, other) <= edits || isSwap(plain, other));
    }

    /** Says whether two names differ only in the order of two letters. */
    private static boolean isSwap(String a, String b) {
        return Names.distance(a, b) == 2
                && a.chars()
                        .sorted()
                        .boxed()
                        .toList()
                        .equals(b.chars().sorted().boxed().toList());
    }

    /** Nextflow turns {@code --sigma-m} into {@code sigmaM}. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    private void scan(Path file, Set<Path> seen) {
        if (seen.add(file)) {
            String text = text(file);
            readByConfiguration.addAll(found(READ, text));
            found(INCLUDE, text).forEach(name -> scan(file.resolveSibling(name).normalize(), seen));
        }
    }

    /** The command line may have lost its quotes, so the file's name is the fewest words that name a file. */
    private String parametersFile() {
        Matcher option = PARAMS_FILE.matcher(launch.commandLine());
        if (!option.find()) {
            return "";
        }
        List<String> words = new ArrayList<>();
        for (String word : launch.commandLine().substring(option.end()).split(" ", -1)) {
            words.add(word);
            Path file = launch.resolve(String.join(" ", words).replaceAll("^'|'$", ""));
            if (Files.isRegularFile(file)) {
                return text(file);
            }
        }
        return "";
    }

    /** A file that cannot be read here, such as a remote one, tells nothing. */
    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
