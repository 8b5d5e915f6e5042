/** When to plan and what changed: from a plant's facts to its next plan version. It knows no Kafka or HTTP. */
@NullMarked
package io.tundish.replan;

import org.jspecify.annotations.NullMarked;
