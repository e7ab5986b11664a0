package io.parikh.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Gathers the licences and notices of the libraries that the runnable jar bundles, from their own
 * jars and descriptors. It fails on a library whose licence it cannot find, and with it the build.
 */
public final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile("(?i)(META-INF/)?(LICEN[CS]E|NOTICE|COPYING)(\\.txt|\\.md)?");
  private static final String RULE = "=".repeat(78);

  private final Path kept;
  private final StringBuilder text =
      new StringBuilder(
          "The runnable jar of Parikh Index bundles the libraries below, each under its own licence.\n");
  private String apache = "";

  private Notices(Path kept) {
    this.kept = kept;
  }

  /** Takes the file to write, the folder of the texts that no jar carries, and the class path. */
  public static void main(String[] args) throws IOException {
    Notices notices = new Notices(Path.of(args[1]));
    for (Path jar :
        Stream.of(args[2].split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(Path::of)
            .sorted(Comparator.comparing(Path::getFileName))
            .toList()) {
      notices.add(jar);
    }
    if (notices.apache.isEmpty()) {
      throw new IOException("no library carries the text of the Apache License");
    }
    notices.heading("Apache License, Version 2.0").append(notices.apache);
    Files.createDirectories(Path.of(args[0]).getParent());
    Files.writeString(Path.of(args[0]), notices.text);
  }

  private StringBuilder heading(String title) {
    return text.append('\n')
        .append(RULE)
        .append('\n')
        .append(title)
        .append('\n')
        .append(RULE)
        .append("\n\n");
  }

  private void add(Path jar) throws IOException {
    String name = jar.getFileName().toString().replaceFirst("\\.jar$", "");
    heading(name);
    boolean licensed = false;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry :
          zip.stream().filter(each -> LEGAL.matcher(each.getName()).matches()).toList()) {
        String content =
            new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                    .replace("\r", "")
                    .stripTrailing()
                + "\n";
        boolean isApache =
            content.contains("END OF TERMS AND CONDITIONS")
                && content.endsWith("limitations under the License.\n")
                && content.length() < 12_000;
        apache = isApache ? content : apache;
        text.append(isApache ? "Apache License, Version 2.0, whose text is at the end.\n" : content)
            .append('\n');
        licensed |= !entry.getName().contains("NOTICE");
      }
    }
    if (!licensed) {
      text.append(declared(jar, name));
    }
  }

  private String declared(Path jar, String name) throws IOException {
    Path own = kept.resolve(name.replaceFirst("-\\d.*", "") + ".txt");
    String descriptor = Files.readString(jar.resolveSibling(name + ".pom"));
    Matcher copyright = Pattern.compile("Copyright [^;\\n<]+").matcher(descriptor);
    if (Files.exists(own)) {
      return Files.readString(own);
    } else if (Pattern.compile("Apache-2\\.0|Apache (Software )?License, [Vv]ersion 2\\.0")
        .matcher(descriptor)
        .find()) {
      return (copyright.find() ? copyright.group() + "\n" : "")
          + "Apache License, Version 2.0, whose text is at the end.\n";
    } else if (descriptor.contains("<name>0BSD</name>")) {
      return "BSD Zero Clause License (0BSD), which asks for no notice.\n";
    }
    throw new IOException(name + " carries no licence; put its text in " + own);
  }
}
