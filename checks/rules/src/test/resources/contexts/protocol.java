import module dev.weft.protocol;
import module java.base;

import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;

abstract class Context {
    Socket socket;
}
