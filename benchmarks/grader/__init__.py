"""How sound the grader is: faulty solutions must fail, and right ones pass."""
