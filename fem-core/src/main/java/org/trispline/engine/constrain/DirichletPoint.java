package org.trispline.engine.constrain;

import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.space.Location;
import org.trispline.form.Where;

/** An essential condition at a point. One that a user asked for has a place of its own, and so a force. */
public record DirichletPoint(Location place, Essential essential) {
    public boolean isSupport() {
        return essential.where().kind() == Where.Kind.POINT;
    }
}
