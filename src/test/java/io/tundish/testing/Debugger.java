package io.tundish.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ClassType;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.EventRequest;
import java.util.List;
import java.util.Map;

/** Brings about faults inside a real process, so that the product needs no hooks for them. Closing it resumes every thread. */
public final class Debugger implements AutoCloseable {
    /** The JVM option that the process must have. */
    public static final String AGENT = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";

    private final VirtualMachine machine;

    public Debugger(TundishProcess process) throws Exception {
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(one -> one.name().equals("com.sun.jdi.SocketAttach"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("hostname").setValue("127.0.0.1");
        arguments.get("port").setValue(process.awaitOut("at address: (\\d+)").group(1));
        machine = connector.attach(arguments);
    }

    /** Halts each thread whose name begins so. */
    public void suspend(String name) {
        List<ThreadReference> threads = machine.allThreads().stream()
                .filter(thread -> thread.name().startsWith(name))
                .toList();
        assertThat(threads).isNotEmpty();
        threads.forEach(ThreadReference::suspend);
    }

    /** Runs the trigger, and makes the next call of a loaded class's method throw an {@link IllegalStateException}. */
    public void failOnce(Class<?> type, String method, Runnable trigger) throws Exception {
        List<BreakpointRequest> requests = loaded(type).methodsByName(method).stream()
                .map(found -> machine.eventRequestManager().createBreakpointRequest(found.location()))
                .toList();
        for (BreakpointRequest request : requests) {
            request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
            request.enable();
        }
        trigger.run();
        EventSet events = machine.eventQueue().remove(TundishProcess.PATIENCE.toMillis());
        assertThat(events).as("a call of " + method).isNotNull();
        machine.eventRequestManager().deleteEventRequests(requests);
        ThreadReference thread = ((BreakpointEvent) events.iterator().next()).thread();
        ClassType failure = loaded(IllegalStateException.class);
        thread.stop(failure.newInstance(
                thread, failure.concreteMethodByName("<init>", "()V"), List.of(), ClassType.INVOKE_SINGLE_THREADED));
        events.resume();
    }

    private ClassType loaded(Class<?> type) {
        return (ClassType) machine.classesByName(type.getName()).get(0);
    }

    @Override
    public void close() {
        machine.dispose();
    }
}
