/**
 * The estimators, their risk and their uncertainty. With A = DᵀD, B = DᵀX and a penalty S = ΓᵀΓ,
 * the paper's estimators all give G·B for G = (A + S)⁻¹, and differ in how they choose S.
 */
package org.eventtemplates.estimate;
