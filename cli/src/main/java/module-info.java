/** The {@code weft} command. It exports nothing: its flags are its interface. */
module dev.weft.cli {
    requires static org.jspecify;
    requires dev.weft.web;
    requires info.picocli;
    requires java.logging;

    opens dev.weft.cli to
            info.picocli;
}
