import module dev.weft.web;
import module java.base;

import dev.weft.metrics.RequestMetrics;
import dev.weft.metrics.ServerMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;

abstract class Context {
    Handler app;
    Handler site;
    Tls tls;
}
