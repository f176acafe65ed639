package org.trispline.report;

import org.trispline.InputException;
import org.trispline.engine.support.Numbers;

/**
 * The direction from which a picture shows space, with z up.
 *
 * @param azimuth the viewer's angle in degrees from the x axis toward the y axis
 * @param elevation the viewer's angle in degrees above their plane, from −90 to 90
 */
public record Viewpoint(double azimuth, double elevation) {
    public Viewpoint {
        if (!Double.isFinite(azimuth) || !(Math.abs(elevation) <= 90)) {
            throw new InputException("Cannot view from the azimuth " + Numbers.brief(azimuth) + " and the elevation "
                    + Numbers.brief(elevation) + ": give degrees, with an elevation from -90 to 90.");
        }
    }
}
