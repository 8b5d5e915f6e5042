package io.tundish.web.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The role that a route needs for the plant in its path. A route without this is refused to all. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RequiresRole {
    Role value();

    /** Whether the role must hold for every plant. Otherwise a route with no plant in its path needs it for any one. */
    boolean everywhere() default false;
}
