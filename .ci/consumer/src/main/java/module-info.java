module hello {
    requires dev.weft.web;
}
