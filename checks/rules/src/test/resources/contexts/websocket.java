import module dev.weft.web;
import module java.base;

import dev.weft.redis.RedisTopics;

abstract class Context {
    Auth<String> login;
}
