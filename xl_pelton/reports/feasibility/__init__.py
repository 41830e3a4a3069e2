"""The feasibility report: a PDF for a client or a lender."""
