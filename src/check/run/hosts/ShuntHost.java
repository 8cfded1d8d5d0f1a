import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * Runs a program's main method again and again in one JVM. Its classes are loaded afresh each time, so no static
 * state survives. Whatever could behave otherwise than in a new process is reported as a doubt. The protocol is
 * in link.rs.
 */
public final class ShuntHost {
    private static final int EXITED = 0, HUNG = 1, FLOODED = 2, DOUBT = 3, UNFIT = 4, STUCK = 5;
    private static final int MOST_OUTPUT = 64 << 10;
    /** The parts of the JDK that a program may name, and within them those that reach the JVM as a whole. */
    private static final Pattern PLAIN = Pattern.compile(
        "java/(lang|lang/invoke|lang/runtime|io|math|text|nio/charset|nio/file|util|util/(function|regex|stream))/[^/]+");
    private static final Pattern GLOBAL = Pattern.compile(
        ".*/(Runtime|Thread\\w*|Process\\w*|ClassLoader|StackWalker|FileDescriptor|Console|Timer|ServiceLoader"
        + "|FileWriter|FileOutputStream)(\\$.*)?");
    private static final Pattern GLOBAL_METHODS = Pattern.compile(
        "setDefault|setProperty|setProperties|getProperties|clearProperty|setSecurityManager|forName|parallel"
        + "|parallelStream|load|loadLibrary|newBufferedWriter|getResource|getResourceAsStream|getStackTrace");

    private static final Map<String, byte[]> CLASSES = new HashMap<>();
    private static URLClassLoader classPath;
    private static volatile Run current;

    private ShuntHost() {}

    /** Takes a class path and the main class, or a jar or a source file and nothing. */
    public static void main(String[] arguments) throws Exception {
        DataInputStream requests = new DataInputStream(new BufferedInputStream(System.in));
        DataOutputStream replies = new DataOutputStream(new BufferedOutputStream(System.out));
        String mainClass = open(arguments[0], arguments[1], arguments[2]);
        for (int kind = EXITED; kind < UNFIT; ) {
            int millis = requests.readInt();
            int quietMillis = requests.readInt();
            String[] words = new String[requests.readInt()];
            for (int i = 0; i < words.length; i++) {
                words[i] = new String(requests.readNBytes(requests.readInt()), StandardCharsets.UTF_8);
            }
            Run run = new Run(mainClass, words, requests.readNBytes(requests.readInt()));
            run.finishWithin(millis, quietMillis);
            kind = run.reply(replies);
        }
        Runtime.getRuntime().halt(0);
    }

    private static String open(String path, String mainClass, String scratch) throws IOException {
        if (mainClass.isEmpty() && path.endsWith(".java")) {
            String classes = Files.createTempDirectory(Paths.get(scratch), "classes").toString();
            ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", classes, path);
            return open(classes, new File(path).getName().replace(".java", ""), scratch);
        }
        List<URL> urls = new ArrayList<>();
        for (String entry : path.split(File.pathSeparator)) {
            urls.add(new File(entry).toURI().toURL());
        }
        classPath = new URLClassLoader(urls.toArray(new URL[0]), null);
        if (!mainClass.isEmpty()) {
            return mainClass;
        }
        try (JarFile jar = new JarFile(path)) {
            return jar.getManifest().getMainAttributes().getValue("Main-Class");
        }
    }

    /** The program's calls of System.exit come here. */
    public static void exit(int status) {
        current.end(EXITED, status);
        throw new Ended();
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }

    /** Unwinds a program that is over. Anything that it prints on the way is dropped. */
    private static final class Ended extends Error {
        private static final long serialVersionUID = 1;
    }

    private static final class Run extends ClassLoader implements Runnable {
        private final String mainClass;
        private final String[] words;
        private final ByteArrayOutputStream[] printed = {new ByteArrayOutputStream(), new ByteArrayOutputStream()};
        private int kind = -1;
        private int status;
        private long lastPrinted;

        Run(String mainClass, String[] words, byte[] input) {
            super(ClassLoader.getPlatformClassLoader());
            this.mainClass = mainClass;
            this.words = words;
            current = this;
            System.setIn(new BufferedInputStream(new ByteArrayInputStream(input)));
            System.setOut(new PrintStream(new BufferedOutputStream(stream(0), 128), true));
            System.setErr(new PrintStream(new BufferedOutputStream(stream(1), 128), true));
        }

        private OutputStream stream(int index) {
            return new OutputStream() {
                @Override public void write(int b) {
                    write(new byte[] {(byte) b}, 0, 1);
                }

                @Override public void write(byte[] bytes, int start, int count) {
                    print(index, bytes, start, count);
                }
            };
        }

        private synchronized void print(int index, byte[] bytes, int start, int count) {
            if (kind < 0 && printed[index].size() > MOST_OUTPUT) {
                end(FLOODED, 0);
            }
            if (kind >= 0) {
                throw new Ended();
            }
            printed[index].write(bytes, start, count);
            lastPrinted = now();
        }

        private synchronized boolean isSilentFor(int millis) {
            return printed[0].size() + printed[1].size() > 0 && now() - lastPrinted > millis;
        }

        synchronized void end(int how, int exitStatus) {
            if (kind < 0 || how == UNFIT || (how == STUCK && kind == HUNG)) {
                kind = how;
                status = exitStatus;
            }
        }

        @Override public void run() {
            try {
                Method main = loadClass(mainClass).getMethod("main", String[].class);
                if (!Modifier.isStatic(main.getModifiers())) {
                    end(UNFIT, 0);
                    return;
                }
                main.setAccessible(true);
                main.invoke(null, (Object) words);
                end(EXITED, 0);
            } catch (InvocationTargetException thrown) {
                uncaught(thrown.getCause());
            } catch (ReflectiveOperationException | Error other) {
                end(DOUBT, 0);
            }
        }

        /** How much stack and memory there is depends on the JVM's past, so an Error is no verdict. */
        private void uncaught(Throwable thrown) {
            if (thrown instanceof Error && !(thrown instanceof AssertionError)) {
                end(DOUBT, 0);
                return;
            }
            try {
                System.err.print("Exception in thread \"main\" ");
                thrown.printStackTrace();
                end(EXITED, 1);
            } catch (Ended ended) {
                end(DOUBT, 0);
            }
        }

        @SuppressWarnings({"deprecation", "removal"})
        void finishWithin(int millis, int quietMillis) throws InterruptedException {
            Thread thread = new Thread(this, "main");
            thread.start();
            long deadline = now() + millis;
            while (thread.isAlive() && now() < deadline && !(quietMillis > 0 && isSilentFor(quietMillis))) {
                thread.join(5);
            }
            end(HUNG, 0);
            try {
                if (thread.isAlive()) {
                    Thread.class.getMethod("stop").invoke(thread);
                    thread.join(500);
                }
            } catch (ReflectiveOperationException unsupported) {
                // Since Java 20, only the JVM's end stops a thread.
                thread.interrupt();
            }
            if (thread.isAlive()) {
                end(kind == HUNG ? STUCK : UNFIT, 0);
            }
        }

        synchronized int reply(DataOutputStream replies) throws IOException {
            replies.writeInt(kind);
            replies.writeInt(status);
            for (ByteArrayOutputStream stream : printed) {
                replies.writeInt(stream.size());
                stream.writeTo(replies);
            }
            replies.flush();
            return kind;
        }

        @Override protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.equals(ShuntHost.class.getName())) {
                return ShuntHost.class;
            }
            if (!CLASSES.containsKey(name)) {
                try (InputStream file = classPath.getResourceAsStream(name.replace('.', '/').concat(".class"))) {
                    CLASSES.put(name, file == null ? null : redirected(file.readAllBytes()));
                } catch (IOException | RuntimeException unreadable) {
                    CLASSES.put(name, null);
                }
            }
            byte[] bytes = CLASSES.get(name);
            if (bytes == null) {
                end(UNFIT, 0);
                throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    /** A class file whose System.exit is ours, or null if it names anything that reaches the JVM as a whole. */
    private static byte[] redirected(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int count = bytes.getChar(8);
        int[] starts = constantStarts(bytes, count);
        for (int start : Arrays.copyOfRange(starts, 1, count)) {
            int tag = start == 0 ? 0 : file[start];
            if (tag == 7 && isGlobal(text(bytes, starts, start + 1))) {
                return null;
            }
            if (tag == 10 || tag == 11) {
                String owner = text(bytes, starts, starts[bytes.getChar(start + 1)] + 1);
                String method = text(bytes, starts, starts[bytes.getChar(start + 3)] + 1);
                if (owner.startsWith("java/") && GLOBAL_METHODS.matcher(method).matches()) {
                    return null;
                }
                if (owner.equals("java/lang/System") && method.equals("exit")) {
                    bytes.putChar(start + 1, (char) (count + 1));
                }
            }
        }
        // Two constants are added: our name, and the class that it names.
        byte[] name = ShuntHost.class.getName().getBytes(StandardCharsets.UTF_8);
        bytes.putChar(8, (char) (count + 2));
        return ByteBuffer.allocate(file.length + name.length + 6).put(file, 0, starts[count])
            .put((byte) 1).putChar((char) name.length).put(name).put((byte) 7).putChar((char) count)
            .put(file, starts[count], file.length - starts[count]).array();
    }

    private static boolean isGlobal(String name) {
        return name.matches("(java|javax|jdk|sun)/.*") && (!PLAIN.matcher(name).matches() || GLOBAL.matcher(name).matches());
    }

    /** Where each constant starts, and last, where they all end. */
    private static int[] constantStarts(ByteBuffer bytes, int count) {
        int[] sizes = {0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3};
        int[] starts = new int[count + 1];
        int at = 10;
        for (int i = 1; i < count; i++) {
            int tag = bytes.get(at);
            starts[i] = at;
            at += sizes[tag] + (tag == 1 ? bytes.getChar(at + 1) : 0);
            i += tag == 5 || tag == 6 ? 1 : 0;
        }
        starts[count] = at;
        return starts;
    }

    /** The text constant whose index is at this offset. */
    private static String text(ByteBuffer bytes, int[] starts, int offset) {
        int start = starts[bytes.getChar(offset)];
        return new String(bytes.array(), start + 3, bytes.getChar(start + 1), StandardCharsets.UTF_8);
    }
}
